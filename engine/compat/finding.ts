import type { Severity } from "@eventwright/model/problem";

export type Verdict = "compatible" | "breaking" | "unproven";

export interface Finding {
  /** A stable id, such as `required-added`. */
  rule: string;
  severity: Severity;
  direction: "backward" | "forward";
  /** Where in the payload: a JSON pointer, in which `*` stands for any item or undeclared key. */
  pointer: string;
  message: string;
  /** A payload that one schema accepts and the other rejects, confirmed by the real validators. */
  counterexample?: { payload: unknown };
  fix?: string;
}

export interface Comparison {
  verdict: Verdict;
  findings: Finding[];
}
