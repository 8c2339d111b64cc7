import { InputError, type Problem, placeOf } from "@eventwright/model/problem";
import type { Origin } from "@eventwright/model/schema";
import { compareText } from "@eventwright/model/text";
import { createLocator, type Locator } from "./files/data-file.ts";

/** Collects the errors of one load, so that one run reports them all. */
export class ProblemList {
  readonly items: Problem[] = [];
  readonly #locate: Locator;

  /** Without a root, the input is not in files and has no lines. */
  constructor(root?: string) {
    this.#locate = root === undefined ? ({ file }) => ({ file, line: 1, column: 1 }) : createLocator(root);
  }

  add(origin: Origin, rule: string, message: string, fix: string): void {
    this.items.push({ rule, severity: "error", ...this.#locate(origin), pointer: origin.pointer, message, fix });
  }

  /** For a fault of a file or folder as a whole. */
  addForPath(file: string, rule: string, message: string, fix: string): void {
    this.items.push({ rule, severity: "error", file, line: 1, column: 1, message, fix });
  }

  /** `file:line:column`, for a message that names a second place. */
  place(origin: Origin): string {
    return placeOf(this.#locate(origin));
  }

  throwIfAny(): void {
    if (this.items.length === 0) return;
    const distinct = new Map(this.items.map((item) => [`${placeOf(item)} ${item.pointer} ${item.message}`, item]));
    throw new InputError([...distinct.values()].sort(compareProblems));
  }
}

export function compareProblems(a: Problem, b: Problem): number {
  return compareText(a.file ?? "", b.file ?? "") || (a.line ?? 0) - (b.line ?? 0) || (a.column ?? 0) - (b.column ?? 0);
}
