import { stringifyJson } from "@eventwright/model/json";
import { markdownBlock, markdownCode, markdownText } from "@eventwright/model/markdown";
import { type Problem, placeOf } from "@eventwright/model/problem";
import type { Report } from "../report.ts";

export function formatMarkdown({ markdown, table, problems = [], summary }: Report): string {
  if (markdown) return markdown();
  return [
    ...summary.map(markdownText),
    ...(table ? [markdownTable(table)] : []),
    ...problems.map(markdownProblem),
  ].join("\n\n");
}

export function markdownProblem(problem: Problem): string {
  const place = problem.file ? ` at ${markdownCode(placeOf(problem))}` : "";
  return [
    `**${problem.severity}** ${markdownCode(problem.rule)}${place}`,
    markdownText(problem.message),
    problem.counterexample && markdownBlock("json", stringifyJson(problem.counterexample.payload)),
    ...(problem.details ?? []).map(markdownText),
    problem.fix && markdownText(problem.fix),
  ]
    .filter(Boolean)
    .join("\n\n");
}

function markdownTable([headings = [], ...rows]: string[][]): string {
  const line = (cells: string[]): string => `| ${cells.map(markdownText).join(" | ")} |`;
  return [line(headings), `|${"---|".repeat(headings.length)}`, ...rows.map(line)].join("\n");
}
