import type { Finding, Verdict } from "./finding.ts";

export function verdictOf(findings: Pick<Finding, "rule" | "severity">[]): Verdict {
  const errors = findings.filter(({ severity }) => severity === "error");
  if (errors.length === 0) return "compatible";
  return errors.every(({ rule }) => rule === "unproven") ? "unproven" : "breaking";
}
