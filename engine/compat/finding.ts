import type { Severity } from "@eventwright/model/problem";

export type Verdict = "compatible" | "breaking" | "unproven";

export interface Finding {
  /** A stable id, such as `required-added`. */
  rule: string;
  severity: Severity;
  /** With a counterexample, the way in which it fails: `backward` if the old schema accepts it and the new does not. */
  direction: "backward" | "forward";
  /** Where in the payload: a JSON pointer, in which `*` stands for any item or undeclared key. */
  pointer: string;
  message: string;
  /** A payload that one schema accepts and the other rejects, confirmed by the real validators. */
  counterexample?: { payload: unknown };
  fix?: string;
  /** Who has to be on the new schema before the other side is. */
  upgradeFirst?: "consumers" | "producers";
}

export interface Comparison {
  verdict: Verdict;
  findings: Finding[];
}
