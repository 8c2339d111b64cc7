import type { Json } from "@eventwright/model/json";
import type { Schema } from "@eventwright/model/schema";
import { Terms } from "./logic/terms.ts";
import { Translator } from "./logic/translator.ts";
import { Solver } from "./solver/solver.ts";
import { reasonFor } from "./unproven.ts";

/** `none` is a proof. */
export type Satisfiability =
  { status: "found"; value: Json } | { status: "none" } | { status: "unknown"; reason: string };

/** A small value that all of `accepting` accept and all of `rejecting` reject, within the gate's budget. */
export function findValue(accepting: Schema[], rejecting: Schema[] = []): Satisfiability {
  const terms = new Terms();
  const translator = new Translator(terms);
  try {
    const rejections = rejecting.map((schema) => terms.not(translator.of(schema)));
    return new Solver(terms).solve(terms.and([translator.all(accepting), ...rejections]));
  } catch (error) {
    return { status: "unknown", reason: reasonFor(error) };
  }
}
