import { limits } from "./limits.ts";

/** A fault at an offset in a file's text. `readDataFile` gives it a file, line and column. */
export interface SyntaxFault {
  rule: string;
  offset: number;
  message: string;
  fix: string;
}

export function tooDeep(offset: number): SyntaxFault {
  return {
    rule: "limit-exceeded",
    offset,
    message: `This is nested more than ${limits.depth} levels deep.`,
    fix: "Move inner parts to $defs, and refer to them with $ref.",
  };
}

export function repeatedKey(key: string, offset: number): SyntaxFault {
  return {
    rule: "duplicate-key",
    offset,
    message: `The key ${JSON.stringify(key)} is repeated with another value, so it is unclear which is meant.`,
    fix: "Keep one of them.",
  };
}

export function notFinite(spelling: string, offset: number): SyntaxFault {
  return {
    rule: "invalid-number",
    offset,
    message: `${spelling} is not a number that JSON readers can hold.`,
    fix: "Use a finite number, or quote it if it is text.",
  };
}
