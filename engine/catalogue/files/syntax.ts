import type { Json } from "@eventwright/model/json";
import type { SyntaxFault } from "./syntax-fault.ts";

/** A notation for JSON values. */
export interface Syntax {
  /** The value is meaningless if there is a fault. */
  parse(text: string): { value: Json; faults: SyntaxFault[] };
  /** A look-up from a path to the offset of its key or item, or of the nearest ancestor that exists. */
  offsets(text: string): (path: string[]) => number;
  /** Sets the string at a path, keeping comments and layout. */
  set(text: string, path: string[], value: string): string;
}

/** An integer as a double where that is exact in arithmetic, and as it is otherwise. */
export function narrowInteger(value: bigint): number | bigint {
  return Number.isSafeInteger(Number(value)) ? Number(value) : value;
}
