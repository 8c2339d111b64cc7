import { stringifyJson } from "@eventwright/model/json";
import { type Problem, placeOf, type Severity } from "@eventwright/model/problem";
import { escapeUnits } from "@eventwright/model/text";
import type { Report } from "../report.ts";

const colours: Record<Severity, number> = { error: 31, warning: 33, note: 36 };

/** One line with no control characters, so that users' text can steer neither a terminal nor a CI runner. */
export function printable(text: string): string {
  return text
    .replace(/[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu, (character) =>
      character === "\n" ? "\\n" : escapeUnits(character),
    )
    .replace(/^(\s*):(?=:)/, "$1\\u003a")
    .replaceAll("##[", "#\\u0023[");
}

export function formatText({ table, problems = [], summary }: Report, coloured: boolean): string {
  const blocks = [
    table ? formatTable(table) : "",
    ...problems.map((problem) => formatProblem(problem, coloured)),
    summary.map(printable).join("\n"),
  ];
  return blocks.filter(Boolean).join("\n\n");
}

function formatProblem(problem: Problem, coloured: boolean): string {
  const paint = (code: number, text: string): string => (coloured && text ? `\x1b[${code}m${text}\x1b[0m` : text);
  const heading = [
    paint(1, printable(placeOf(problem))),
    paint(colours[problem.severity], problem.severity),
    problem.rule,
  ];
  const body = [
    problem.message,
    problem.counterexample && `  ${stringifyJson(problem.counterexample.payload)}`,
    ...(problem.details ?? []),
    problem.fix,
  ];
  return [heading.filter(Boolean).join("  "), ...body.flatMap((line) => (line ? `  ${printable(line)}` : []))].join(
    "\n",
  );
}

function formatTable(table: string[][]): string {
  const rows = table.map((row) => row.map(printable));
  const widths = (rows[0] ?? []).map((_, column) =>
    rows.reduce((width, row) => Math.max(width, row[column]?.length ?? 0), 0),
  );
  return rows
    .map((row) =>
      row
        .map((cell, column) => cell.padEnd(widths[column] ?? 0))
        .join("  ")
        .trimEnd(),
    )
    .join("\n");
}
