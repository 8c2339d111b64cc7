import type { Mode } from "@eventwright/model/catalogue";
import type { Json } from "@eventwright/model/json";
import type { Origin, SchemaGraph } from "@eventwright/model/schema";
import { findBreaks } from "./breaks/find-breaks.ts";
import type { Context, Direction } from "./context.ts";
import type { Finding, Verdict } from "./finding.ts";
import { Terms } from "./logic/terms.ts";
import { Translator } from "./logic/translator.ts";
import { mergeFindings } from "./merge-findings.ts";
import { findChangedAnnotations } from "./policy/annotations.ts";
import { findBrokenPromises } from "./policy/fields.ts";
import { SameSchema } from "./same-schema.ts";
import { reasonFor } from "./unproven.ts";
import { verdictOf } from "./verdict.ts";

export interface CompareOptions {
  mode: Mode;
  /** Ask only whether payloads stay valid, without the default policy. */
  strict: boolean;
  /** Real payloads of the event, for counterexamples to start from, beside the schemas' own `examples`. */
  examples?: Json[];
  /** How messages name the old schema, such as "@acme/orders-events 1.4.0". */
  oldLabel?: string;
}

export interface PlacedFinding extends Finding {
  /** Where in the new schema. One change in a shared file has the same rule and origin in every event. */
  origin: Origin;
}

/** The verdict is `unproven` when every error has the rule `unproven`, and `breaking` when any has another. */
export function compareGraphs(
  old: SchemaGraph,
  next: SchemaGraph,
  options: CompareOptions,
): { verdict: Verdict; findings: PlacedFinding[] } {
  const same = new SameSchema();
  if (isUnchanged(old, next, same)) return { verdict: "compatible", findings: [] };
  const { mode, strict, oldLabel = "the old schema" } = options;
  const examples = [options.examples, next.root.schema.examples, old.root.schema.examples].flatMap(
    (list) => list ?? [],
  );
  const terms = new Terms();
  const context: Context = { old, next, terms, translator: new Translator(terms), same, examples, oldLabel };

  const directions: Direction[] = mode === "forward" ? ["forward", "backward"] : ["backward", "forward"];
  const breaks = directions.flatMap((direction) => {
    const isRequired = mode === "full" || mode === direction;
    return isRequired || !strict ? findBreaks({ direction, strict, isRequired }, context) : [];
  });
  const main = directions[0] as Direction;
  const policy = strict ? [] : [...findBrokenPromises(main, context), ...findChangedAnnotations(main, context)];
  const findings = mergeFindings(breaks, policy);
  return { verdict: verdictOf(findings), findings };
}

function isUnchanged(old: SchemaGraph, next: SchemaGraph, same: SameSchema): boolean {
  try {
    return same.test([old.root.schema], [next.root.schema]);
  } catch (error) {
    reasonFor(error);
    return false;
  }
}
