import { checkContracts } from "@eventwright/contracts/check-contracts";
import type { Consumer } from "@eventwright/contracts/consumer";
import { type Catalogue, type Compatibility, eventLabel } from "@eventwright/model/catalogue";
import type { Baseline } from "../baseline/baseline.ts";
import { isPrerelease, Ledger } from "../ledger/ledger.ts";
import { findBreaks } from "./breaks.ts";
import { type Candidate, catalogueCandidates, recordedCandidate } from "./candidate.ts";
import type { GateFinding } from "./finding.ts";
import { checkRemoval, checkStatus } from "./lifecycle.ts";

/**
 * Every finding of the gate. Releases that a branch adds pass it one by one before they count as a baseline, so
 * that releasing over a break does not hide it.
 */
export function runGate(catalogue: Catalogue, start: Baseline, consumers: Consumer[]): GateFinding[] {
  const candidates = catalogueCandidates(catalogue);
  const byType = new Map(candidates.map((candidate) => [candidate.type, candidate]));
  const findings: GateFinding[] = [...start.findings, ...checkContracts(catalogue, consumers)];

  let baseline = start;
  for (const release of start.added.filter(({ version }) => !isPrerelease(version))) {
    const recorded = Object.entries(release.events).map(([type, record]) =>
      recordedCandidate({ ...record, type, release }, byType.get(type)),
    );
    for (const candidate of recorded) {
      findings.push(...checkStatus(candidate, start.ledger), ...findBreaks(candidate, baseline));
    }
    baseline = {
      ...baseline,
      ledger: new Ledger([...baseline.ledger.releases, release]),
      withLater: new Ledger([...baseline.withLater.releases, release]),
    };
  }

  for (const candidate of candidates) {
    const status = checkStatus(candidate, baseline.ledger);
    findings.push(...status);
    // No change of schema would mend that.
    if (status.some(({ rule }) => rule === "wire-type-reused")) continue;
    findings.push(...findBreaks(candidate, baseline), ...checkSetting(candidate, baseline));
  }
  const removed = start.ledger.liveEvents().filter(({ type }) => !byType.has(type));
  return [...findings, ...removed.flatMap((record) => checkRemoval(record, candidates))];
}

/** Says so when a changed schema is judged by another setting than a reviewer would expect. */
function checkSetting(candidate: Candidate, baseline: Baseline): GateFinding[] {
  const last = baseline.ledger.live(candidate.type);
  if (!last || last.status === "draft" || last.hash === candidate.hash) return [];
  const { compatibility, origin } = candidate;
  const applied = baseline.compatibilityOf(candidate);
  const common = {
    rule: "compatibility-changed",
    severity: "warning" as const,
    origin,
    events: [eventLabel(candidate)],
  };
  if (applied !== compatibility) {
    const message = `The compatibility is "${compatibility}" here, but "${applied}" in ${baseline.name}, and that one applies.`;
    return [{ ...common, message, fix: "Merge the new setting on its own first." }];
  }
  if (!isLooser(compatibility, last.compatibility)) return [];
  const message = `The schema changed under compatibility "${compatibility}", and was released under "${last.compatibility}".`;
  return [{ ...common, message, fix: "Make sure that its consumers know." }];
}

function isLooser(now: Compatibility, before: Compatibility): boolean {
  return now !== before && now !== "full" && before !== "none";
}
