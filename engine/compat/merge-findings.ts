import type { PlacedFinding } from "./compare.ts";

const severityOrder = ["error", "warning", "note"];

/** One finding for each change, the most severe first. */
export function mergeFindings(breaks: PlacedFinding[], policy: PlacedFinding[]): PlacedFinding[] {
  const merged = new Map<string, PlacedFinding>();
  const removed = policy.filter(({ rule }) => rule === "property-removed");
  const unexplained = new Set(breaks.filter((finding) => !isAftermath(finding, removed)));
  // The search for payloads and the policy can see one change. Its finding has the payload, and is an error.
  const promises = policy.map((promise) => {
    const twin = [...unexplained].find((finding) => finding.rule === promise.rule && isAtSamePlace(finding, promise));
    if (!twin || promise.rule === "unproven") return promise;
    unexplained.delete(twin);
    return { ...twin, severity: promise.severity, fix: promise.fix, origin: promise.origin };
  });
  const all = [...unexplained, ...promises];
  all.sort((a, b) => severityOrder.indexOf(a.severity) - severityOrder.indexOf(b.severity));
  for (const finding of all) {
    const key = `${finding.rule} ${originKey(finding)}`;
    if (!merged.has(key)) merged.set(key, finding);
  }
  return [...merged.values()];
}

/** A property that was removed is no longer required either, which needs no saying. */
function isAftermath(finding: PlacedFinding, removed: PlacedFinding[]): boolean {
  return finding.rule === "required-removed" && removed.some((removal) => isAtSamePlace(finding, removal));
}

function isAtSamePlace(a: PlacedFinding, b: PlacedFinding): boolean {
  return a.pointer === b.pointer || originKey(a) === originKey(b);
}

function originKey({ origin }: PlacedFinding): string {
  return `${origin.file}#${origin.pointer}`;
}
