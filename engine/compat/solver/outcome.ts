import type { Json } from "@eventwright/model/json";
import type { Limit, Term } from "../logic/term.ts";

/** Property names and item indexes, from the root of a payload. */
export type Path = (string | number)[];

export interface Unknown {
  status: "unknown";
  /** Completes "could not be decided, because …". */
  reason: string;
  path: Path;
}

/** A value, a proof that there is none, or neither. */
export type Outcome = { status: "found"; value: Json } | { status: "none" } | Unknown;

export const none: Outcome = { status: "none" };

export function found(value: Json): Outcome {
  return { status: "found", value };
}

/** The first value found. There is none only if every attempt proves so. */
export function firstFound<T>(options: Iterable<T>, attempt: (option: T) => Outcome): Outcome {
  let result = none;
  for (const option of options) {
    const outcome = attempt(option);
    if (outcome.status === "found") return outcome;
    if (result === none) result = outcome;
  }
  return result;
}

/** An operator that must hold, or must fail. */
export interface Literal {
  atom: Term;
  positive: boolean;
}

/** The limit that holds when the literal does: "not at most 3" is "at least 4". */
export function limitOf({ limit, upper }: Limit, positive: boolean): Limit {
  return positive ? { limit, upper } : { limit: upper ? limit + 1 : limit - 1, upper: !upper };
}

export function sizeRange(literals: Literal[]): { min: number; max: number } {
  const range = { min: 0, max: Infinity };
  for (const { atom, positive } of literals) {
    if (atom.op !== "size") continue;
    const { limit, upper } = limitOf(atom, positive);
    if (upper) range.max = Math.min(range.max, limit);
    else range.min = Math.max(range.min, limit);
  }
  return range;
}

/** The values that the literals rule out by name. */
export function excludedValues(literals: Literal[]): Json[] {
  return literals.flatMap(({ atom, positive }) => (atom.op === "enum" && !positive ? [...atom.values.values()] : []));
}
