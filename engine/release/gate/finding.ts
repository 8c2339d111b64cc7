import { createLocator } from "@eventwright/catalogue/files/data-file";
import { compareProblems } from "@eventwright/catalogue/problem-list";
import type { Verdict } from "@eventwright/compat/finding";
import type { Origin } from "@eventwright/model/schema";
import type { CheckFinding } from "../result.ts";

/** A finding as a rule of the gate makes it: of one event version, and not yet given its line. */
export interface GateFinding extends Omit<CheckFinding, "file" | "line" | "column"> {
  origin: Origin;
}

const severityOrder = ["error", "warning", "note"];

/** Reports one change once, with all the events that it reaches. Errors come first. */
export function mergeFindings(root: string, findings: GateFinding[]): CheckFinding[] {
  const merged = new Map<string, GateFinding>();
  for (const finding of findings) {
    const key = mergeKey(finding);
    const first = merged.get(key);
    if (!first) {
      merged.set(key, { ...finding });
      continue;
    }
    first.events = [...new Set([...first.events, ...finding.events])];
    const waivers = [...(first.waivers ?? []), ...(finding.waivers ?? [])];
    if (waivers.length > 0) first.waivers = [...new Map(waivers.map((one) => [JSON.stringify(one), one])).values()];
  }
  const locate = createLocator(root);
  return [...merged.values()]
    .map(({ origin, rule, severity, ...finding }) => ({ rule, severity, ...locate(origin), ...finding }))
    .sort((a, b) => severityOrder.indexOf(a.severity) - severityOrder.indexOf(b.severity) || compareProblems(a, b));
}

function mergeKey({ rule, severity, origin, direction, pointer, message, waived }: GateFinding): string {
  // Properties that left one object, or joined its `required`, can share an origin: their names tell them apart.
  const name = /required|property/.test(rule) ? pointer?.split("/").at(-1) : "";
  return JSON.stringify([rule, severity, origin.file, origin.pointer, direction ?? message, name, waived?.reason]);
}

export function verdictOf(findings: CheckFinding[]): Verdict {
  const errors = findings.filter(({ severity }) => severity === "error");
  if (errors.length === 0) return "compatible";
  return errors.every(({ rule }) => rule === "unproven") ? "unproven" : "breaking";
}
