import { appendPointer } from "@eventwright/model/pointer";
import type { Schema } from "@eventwright/model/schema";
import type { PlacedFinding } from "./compare.ts";
import type { Context, Direction } from "./context.ts";
import { GaveUp } from "./logic/budget.ts";
import { childrenOf, declares, declaringParts, schemasOf } from "./logic/parts.ts";
import { subjectOf } from "./places.ts";
import type { Path } from "./solver/outcome.ts";

/** Why a search ended early. Any other error is a fault of ours, and is thrown again. */
export function reasonFor(error: unknown): string {
  if (error instanceof GaveUp) return error.message;
  if (error instanceof RangeError && /call stack/.test(error.message))
    return "the stack ran out, on schemas nested too deeply or a pattern run on millions of characters";
  throw error;
}

export function unproven(reason: string, pointer: string, { origin }: Schema, direction: Direction): PlacedFinding {
  return {
    rule: "unproven",
    severity: "error",
    direction,
    pointer,
    message: `${subjectOf(pointer)} could not be proved safe, and no payload was found that breaks, because ${reason}.`,
    fix: "Undo or simplify the change here, or check it yourself and waive this finding.",
    origin,
  };
}

/** `unproven`, at the schema that the new graph has for a path. */
export function unprovenAt(reason: string, path: Path, direction: Direction, context: Context): PlacedFinding {
  const { next, terms, translator } = context;
  let schemas = [next.root.schema];
  let pointer = "";
  terms.budget.refill();
  try {
    for (const step of path) {
      const parts = declaringParts(schemas, translator);
      const children = schemasOf(childrenOf(parts, step, terms));
      // A recursive schema leads back to where it was, and the place is no better named by going round again.
      if (children.length === 0 || pointer.length > 200) break;
      const isNamed = typeof step === "string" && parts.some(({ schema }) => declares(schema, step));
      pointer = appendPointer(pointer, isNamed ? step : "*");
      schemas = children;
    }
  } catch (error) {
    reasonFor(error);
  }
  return unproven(reason, pointer, schemas[0] as Schema, direction);
}
