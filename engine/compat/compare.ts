import type { Mode } from "@eventwright/model/catalogue";
import { canonicalJson, type Json } from "@eventwright/model/json";
import { toSelfContainedSchema } from "@eventwright/model/json-schema";
import type { Origin, SchemaGraph } from "@eventwright/model/schema";
import type { Finding, Verdict } from "./finding.ts";

export interface CompareOptions {
  mode: Mode;
  /** Ask only whether payloads stay valid, without the default policy. */
  strict: boolean;
  /** Real payloads of the event, for counterexamples to start from. */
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
  if (canonicalJson(toSelfContainedSchema(old)) === canonicalJson(toSelfContainedSchema(next))) {
    return { verdict: "compatible", findings: [] };
  }
  const direction = options.mode === "forward" ? "forward" : "backward";
  const { origin } = next.root.schema;
  const message = "The schema changed, and the change could not be proved safe.";
  return {
    verdict: "unproven",
    findings: [{ rule: "unproven", severity: "error", direction, pointer: "", message, origin }],
  };
}
