import { type Json, roundBigInts } from "@eventwright/model/json";
import type { Schema } from "@eventwright/model/schema";
import type { PlacedFinding } from "../compare.ts";
import type { Context, Direction } from "../context.ts";
import { tooSlowToMatch } from "../patterns/matching.ts";
import { declaredOnly } from "../policy/declared-only.ts";
import type { Unknown } from "../solver/outcome.ts";
import { Solver } from "../solver/solver.ts";
import { reasonFor, unprovenAt } from "../unproven.ts";
import { Blame, type Fault } from "./blame.ts";
import { borrowValues } from "./borrow-values.ts";
import { confirmBreaks, notConfirmed, slowPattern } from "./confirm.ts";
import { describe } from "./describe.ts";
import { LenientTranslator } from "./lenient-translator.ts";
import { chargeFor } from "./payload-size.ts";
import { rootSite } from "./site.ts";

export interface BreakSearch {
  direction: Direction;
  strict: boolean;
  /** Whether the mode asks for this direction. The default policy looks the other way too, for warnings. */
  isRequired: boolean;
}

/** A break that is shown only if the validators confirm its payload. */
interface Suspect {
  fault: Fault;
  payload: Json;
}

type Doubt = Pick<Unknown, "reason" | "path">;

/** Every independent reason why one schema rejects a payload that the other accepts. */
export function findBreaks(search: BreakSearch, context: Context): PlacedFinding[] {
  const { direction, isRequired } = search;
  const [writer, reader] = direction === "backward" ? [context.old, context.next] : [context.next, context.old];
  const { suspects, doubts } = searchForBreaks(writer.root.schema, reader.root.schema, search, context);
  // All at once, so that each validator is compiled once, and only as far as these payloads reach.
  const payloads = suspects.map(({ payload }) => payload);
  const confirmed = confirmBreaks(payloads, writer, reader);

  const findings: PlacedFinding[] = [];
  for (const [index, { fault, payload }] of suspects.entries()) {
    if (confirmed[index])
      findings.push({ ...describe(fault, direction, isRequired, context.oldLabel), counterexample: { payload } });
    else doubts.push({ reason: notConfirmed, path: fault.site.path });
  }
  for (const { reason, path } of doubts) {
    findings.push({ ...unprovenAt(reason, path, direction, context), severity: isRequired ? "error" : "warning" });
  }
  return findings;
}

/**
 * Finds a payload, blames a clause, allows what that clause forbade, and searches again, until it is proved that no
 * payload is left. Without that proof, there is a doubt.
 */
function searchForBreaks(
  writer: Schema,
  reader: Schema,
  { direction, strict }: BreakSearch,
  context: Context,
): { suspects: Suspect[]; doubts: Doubt[] } {
  const { terms, translator } = context;
  const solver = new Solver(terms);
  const lenient = new LenientTranslator(translator, reader);
  const suspects: Suspect[] = [];
  const doubts: Doubt[] = [];

  terms.budget.refill();
  try {
    const sent = strict ? terms.anything : declaredOnly([writer], [reader], context);
    const written = terms.and([translator.of(writer), sent]);
    for (;;) {
      const goal = terms.and([written, terms.not(lenient.of(reader))]);
      const outcome = solver.solve(goal);
      if (outcome.status === "unknown") doubts.push(outcome);
      if (outcome.status !== "found") break;
      chargeFor(outcome.value, terms.budget);

      const fault = new Blame(lenient).explain(reader, rootSite(outcome.value, writer, translator));
      if (!strict && direction === "forward" && isIgnoredByRead(fault)) continue;
      // The goal now has a stale view of the reader, but a payload that meets it under either view is a break.
      const stillBreaks = (payload: Json): boolean => solver.holds(goal, payload);
      const payload = borrowValues(outcome.value, fault.site.path, context.examples, stillBreaks);
      const slow = slowPattern([writer, reader], payload, translator);
      if (slow === undefined) suspects.push({ fault, payload: roundBigInts(payload) });
      else doubts.push({ reason: tooSlowToMatch(slow), path: fault.site.path });
    }
  } catch (error) {
    doubts.push({ reason: reasonFor(error), path: solver.path });
  }
  return { suspects, doubts };
}

/** Consumers decode with `read`, which passes over the properties that their schema does not declare. */
function isIgnoredByRead({ cause, keyword }: Fault): boolean {
  return cause === "unknownToReader" && keyword !== "properties";
}
