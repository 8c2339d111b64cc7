import { type Json, roundBigInts } from "@eventwright/model/json";
import type { PlacedFinding } from "../compare.ts";
import type { Context, Direction } from "../context.ts";
import { declaredOnly } from "../policy/declared-only.ts";
import { Solver } from "../solver/solver.ts";
import { reasonFor, unprovenAt } from "../unproven.ts";
import { Blame, type Fault } from "./blame.ts";
import { borrowValues, objectionTo } from "./counterexample.ts";
import { describe } from "./describe.ts";
import { LenientTranslator } from "./lenient-translator.ts";
import { rootSite } from "./site.ts";

export interface BreakSearch {
  direction: Direction;
  strict: boolean;
  /** Whether the mode asks for this direction. The default policy looks the other way too, for warnings. */
  isRequired: boolean;
}

/**
 * Every independent reason why one schema rejects a payload that the other accepts. It finds a payload, blames a
 * clause, allows what that clause forbade, and searches again, until it is proved that no payload is left.
 */
export function findBreaks({ direction, strict, isRequired }: BreakSearch, context: Context): PlacedFinding[] {
  const { old, next, terms, translator } = context;
  const [writer, reader] = direction === "backward" ? [old, next] : [next, old];
  const solver = new Solver(terms);
  const lenient = new LenientTranslator(translator, reader.root.schema);
  const findings: PlacedFinding[] = [];
  const giveUp = (reason: string, path = solver.path): void => {
    findings.push({ ...unprovenAt(reason, path, direction, context), severity: isRequired ? "error" : "warning" });
  };

  terms.budget.refill();
  try {
    const sent = strict ? terms.anything : declaredOnly([writer.root.schema], [reader.root.schema], context);
    const written = terms.and([translator.of(writer.root.schema), sent]);
    for (;;) {
      const goal = terms.and([written, terms.not(lenient.of(reader.root.schema))]);
      const outcome = solver.solve(goal);
      if (outcome.status === "unknown") giveUp(outcome.reason, outcome.path);
      if (outcome.status !== "found") break;

      const fault = new Blame(lenient).explain(
        reader.root.schema,
        rootSite(outcome.value, writer.root.schema, translator),
      );
      if (!strict && direction === "forward" && isIgnoredByRead(fault)) continue;
      // The goal now has a stale view of the reader, but a payload that meets it under either view is a break.
      const stillBreaks = (payload: Json): boolean => solver.holds(goal, payload);
      const payload = borrowValues(outcome.value, fault.site.path, context.examples, stillBreaks);
      const objection = objectionTo(payload, writer, reader, translator);
      if (objection) {
        giveUp(objection, fault.site.path);
        break;
      }
      const finding = describe(fault, direction, isRequired, context.oldLabel);
      findings.push({ ...finding, counterexample: { payload: roundBigInts(payload) } });
    }
  } catch (error) {
    giveUp(reasonFor(error));
  }
  return findings;
}

/** Consumers decode with `read`, which passes over the properties that their schema does not declare. */
function isIgnoredByRead({ cause, keyword }: Fault): boolean {
  return cause === "unknownToReader" && keyword !== "properties";
}
