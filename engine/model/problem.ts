export type Severity = "error" | "warning" | "note";

/** A place in a file. The path is relative to the root, with `/`; lines and columns count from 1. */
export interface Location {
  file: string;
  line: number;
  column: number;
}

/** Something to tell the user: where, what, and what to do next. Only `engine/cli/format` turns it into text. */
export interface Problem extends Partial<Location> {
  /** A stable id, such as `ref-not-found`. */
  rule: string;
  severity: Severity;
  /** A JSON pointer: into the file for a fault in a file, into the payload for a finding of the gate. */
  pointer?: string;
  message: string;
  /** A payload that shows the problem. */
  counterexample?: { payload: unknown };
  /** Further lines, such as the events that it reaches. */
  details?: string[];
  fix?: string;
}

/** The input cannot be used. It carries every problem found, and the command exits with 2. */
export class InputError extends Error {
  readonly problems: Problem[];

  constructor(problems: Problem[]) {
    super(problems.map(summarise).join("\n"));
    this.name = "InputError";
    this.problems = problems;
  }
}

/** An `InputError` of one problem. */
export function inputError(problem: Omit<Problem, "severity">): InputError {
  return new InputError([{ ...problem, severity: "error" }]);
}

/** `file:line:column`, as far as it is known. */
export function placeOf({ file, line, column }: Partial<Location>): string {
  return [file, line, column].filter((part) => part !== undefined).join(":");
}

function summarise(problem: Problem): string {
  return problem.file ? `${placeOf(problem)}: ${problem.message}` : problem.message;
}
