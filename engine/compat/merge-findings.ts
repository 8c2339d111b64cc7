import type { PlacedFinding } from "./compare.ts";

const severityOrder = ["error", "warning", "note"];

/** One finding for each change, the most severe first. */
export function mergeFindings(breaks: PlacedFinding[], policy: PlacedFinding[]): PlacedFinding[] {
  const merged = new Map<string, PlacedFinding>();
  const removed = policy.filter(({ rule }) => rule === "property-removed");
  const unexplained = new Set(breaks.filter((finding) => !isAftermath(finding, removed)));
  const promised = new Set(policy.map(changeKey));
  // The search for payloads and the policy can see one change. Its finding has the payload, and is an error.
  const promises = policy.map((promise) => {
    const twin = [...unexplained].find((finding) => isTwin(finding, promise, promised));
    if (!twin || promise.rule === "unproven") return promise;
    unexplained.delete(twin);
    return { ...twin, severity: promise.severity, fix: promise.fix, origin: promise.origin };
  });
  const all = [...unexplained, ...promises];
  all.sort((a, b) => severityOrder.indexOf(a.severity) - severityOrder.indexOf(b.severity));
  for (const finding of all) {
    const key = changeKey(finding);
    if (!merged.has(key)) merged.set(key, finding);
  }
  return [...merged.values()].map((finding, _, kept) => withSafeOrder(finding, kept));
}

/** Variants can have a property of the same name, so the origin decides where it can. */
function isTwin(finding: PlacedFinding, promise: PlacedFinding, promised: Set<string>): boolean {
  if (finding.rule !== promise.rule) return false;
  const key = changeKey(finding);
  return promised.has(key) ? key === changeKey(promise) : finding.pointer === promise.pointer;
}

/** Where one change rejects both old and new events, as when a type is replaced, neither side can go first. */
function withSafeOrder(finding: PlacedFinding, all: PlacedFinding[]): PlacedFinding {
  const isOpposite = (other: PlacedFinding): boolean =>
    other.direction !== finding.direction && isReplacement(other) && originKey(other) === originKey(finding);
  if (!isReplacement(finding) || !all.some(isOpposite)) return finding;
  const { upgradeFirst: _, ...rest } = finding;
  return finding.severity === "error"
    ? rest
    : { ...rest, fix: "It breaks both ways, so neither side can upgrade first." };
}

/** Values in a list can be exchanged in steps: producers stop sending one, and start on the other last. */
function isReplacement({ rule, origin }: PlacedFinding): boolean {
  return /^(?:type|constraint)-/.test(rule) || (rule.startsWith("enum-value-") && origin.pointer.endsWith("/const"));
}

/** A property that was removed is no longer required either, which needs no saying. */
function isAftermath(finding: PlacedFinding, removed: PlacedFinding[]): boolean {
  return finding.rule === "required-removed" && removed.some((removal) => isAtSamePlace(finding, removal));
}

function isAtSamePlace(a: PlacedFinding, b: PlacedFinding): boolean {
  return a.pointer === b.pointer || originKey(a) === originKey(b);
}

function changeKey(finding: PlacedFinding): string {
  return `${finding.rule} ${originKey(finding)}`;
}

function originKey({ origin }: PlacedFinding): string {
  return `${origin.file}#${origin.pointer}`;
}
