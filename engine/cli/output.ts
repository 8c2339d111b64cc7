import { stringifyJson } from "@eventwright/model/json";
import { InputError, type Problem } from "@eventwright/model/problem";
import { count } from "@eventwright/model/text";
import { formatGithub } from "./format/github.ts";
import { formatMarkdown } from "./format/markdown.ts";
import { formatText } from "./format/text.ts";
import type { Format, Report } from "./report.ts";

export interface CommonOptions {
  root: string;
  format: Format;
}

export function printReport(
  report: Report,
  { format, root }: CommonOptions,
  stream: NodeJS.WriteStream = process.stdout,
): void {
  const coloured = stream.isTTY === true && !process.env.NO_COLOR && process.env.TERM !== "dumb";
  const formatters: Record<Format, () => string> = {
    text: () => formatText(report, coloured),
    json: () => stringifyJson(report.json, 2),
    markdown: () => formatMarkdown(report),
    github: () => formatGithub(report, root),
  };
  const text = formatters[format]();
  if (text) stream.write(`${text}\n`);
}

/** A program that asked for a format reads it from standard output, also when the input was unusable. */
export function printFailure(error: unknown, options: CommonOptions): void {
  const problems = error instanceof InputError ? error.problems : [describeFailure(error)];
  const summary = problems.length > 1 ? [`${count(problems.length, "problem")}.`] : [];
  printReport(
    { json: { problems }, problems, summary },
    options,
    options.format === "text" ? process.stderr : process.stdout,
  );
}

function describeFailure(error: unknown): Problem {
  const { message = String(error), syscall, stack } = error as Partial<NodeJS.ErrnoException>;
  if (process.env.EVENTWRIGHT_DEBUG) process.stderr.write(`${stack}\n`);
  return syscall
    ? {
        rule: "system-error",
        severity: "error",
        message,
        fix: "Check the path, its permissions and the free space, then run this again.",
      }
    : {
        rule: "internal-error",
        severity: "error",
        message: `Eventwright failed: ${message}`,
        fix: "Please report this, with what it prints when EVENTWRIGHT_DEBUG=1 is set.",
      };
}

/** One line on standard error, rewritten in place. It shows only on a terminal, and only for work that takes a while. */
export class Progress {
  #nextAt = performance.now() + 400;
  #shown = false;

  update(text: string): void {
    if (!process.stderr.isTTY || performance.now() < this.#nextAt) return;
    this.#nextAt = performance.now() + 100;
    this.#shown = true;
    process.stderr.write(`\r${text}\x1b[K`);
  }

  clear(): void {
    if (this.#shown) process.stderr.write("\r\x1b[K");
    this.#shown = false;
  }
}
