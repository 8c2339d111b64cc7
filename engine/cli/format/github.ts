import { resolve } from "node:path";
import { stringifyJson } from "@eventwright/model/json";
import { relativePath } from "@eventwright/model/paths";
import type { Problem } from "@eventwright/model/problem";
import type { Report } from "../report.ts";
import { formatText } from "./text.ts";

/** GitHub Actions workflow commands, which put each problem on its line in the pull request. */
export function formatGithub(report: Report, root: string): string {
  const annotations = (report.problems ?? []).map((problem) => annotation(problem, root));
  return [...annotations, formatText({ ...report, problems: [] }, false)].filter(Boolean).join("\n");
}

function annotation(problem: Problem, root: string): string {
  const { file, line, column, rule, severity, message, counterexample, details = [], fix } = problem;
  const properties = Object.entries({ file: file && pathInRepository(root, file), line, col: column, title: rule })
    .filter(([, value]) => value !== undefined)
    .map(([name, value]) => `${name}=${escapeData(String(value)).replaceAll(":", "%3A").replaceAll(",", "%2C")}`);
  const body = [message, counterexample && stringifyJson(counterexample.payload), ...details, fix].filter(Boolean);
  return `::${severity === "note" ? "notice" : severity} ${properties.join(",")}::${escapeData(body.join("\n"))}`;
}

/** GitHub reads paths from the checkout, and the catalogue may be in a folder of it. */
function pathInRepository(root: string, file: string): string {
  const path = relativePath(process.env.GITHUB_WORKSPACE ?? ".", resolve(root, file));
  return path.startsWith("../") ? file : path;
}

function escapeData(text: string): string {
  return text.replaceAll("%", "%25").replaceAll("\r", "%0D").replaceAll("\n", "%0A");
}
