import { verdictOf } from "@eventwright/compat/verdict";
import { loadConsumers } from "@eventwright/contracts/load-consumers";
import type { Catalogue } from "@eventwright/model/catalogue";
import { type Baseline, ownBaseline } from "./baseline/baseline.ts";
import { highestBump } from "./changes/bump.ts";
import { labelOf, subjectOf } from "./changes/changes.ts";
import { type PendingChange, pendingChanges } from "./changes/pending.ts";
import { mergeFindings } from "./gate/finding.ts";
import { runGate } from "./gate/gate.ts";
import { forcedMajor } from "./gate/major.ts";
import { requireNoJournal } from "./journal.ts";
import { Ledger, readLedger } from "./ledger/ledger.ts";
import type { Release } from "./ledger/release-file.ts";
import { planRelease } from "./plan.ts";
import type { CheckResult, EventChange, PlannedVersion } from "./result.ts";

export interface CheckOptions {
  /** A Git ref, or "npm". Default: the catalogue's own ledger. */
  against?: string;
}

/** Runs the gate, and says what the next release would be. It writes nothing. */
export async function checkCatalogue(catalogue: Catalogue, { against }: CheckOptions = {}): Promise<CheckResult> {
  requireNoJournal(catalogue.root);
  const consumers = loadConsumers(catalogue);
  const { baseline, ledger } = await findBaseline(catalogue, against);
  const gateFindings = runGate(catalogue, baseline, consumers);
  const plan = await planRelease(catalogue, ledger);
  // On a release branch, the changes to review are those that its releases hold.
  const changes = baseline.added.length > 0 ? await pendingChanges(catalogue, baseline.ledger) : plan.pending;
  // Advice on releasing a change that cannot be released would only distract.
  const advice = gateFindings.some(({ severity }) => severity === "error")
    ? []
    : [
        ...plan.objections,
        ...plan.warnings,
        ...changes.flatMap((change) => forcedMajor(change, catalogue, baseline.ledger)),
      ];
  const findings = mergeFindings(catalogue.root, [...gateFindings, ...advice], consumers);
  return {
    verdict: verdictOf(findings),
    findings,
    changes: changes.flatMap(eventChanges),
    releases: [...baseline.added.map(recordedVersion), ...plan.versions],
  };
}

/** What to compare with, and the ledger that the next release would follow. */
async function findBaseline(catalogue: Catalogue, against?: string): Promise<{ baseline: Baseline; ledger: Ledger }> {
  if (against === undefined) {
    const baseline = ownBaseline(catalogue);
    return { baseline, ledger: baseline.ledger };
  }
  if (against === "npm") {
    const { npmBaseline } = await import("./baseline/npm.ts");
    const ledger = readLedger(catalogue.root);
    return { baseline: await npmBaseline(catalogue, ledger), ledger };
  }
  const { refBaseline } = await import("./baseline/ref.ts");
  const baseline = refBaseline(catalogue, against);
  return { baseline, ledger: new Ledger([...baseline.ledger.releases, ...baseline.added]) };
}

function recordedVersion({ domain, packages, previous, version }: Release): PlannedVersion {
  return { domain, package: packages.npm, from: previous, to: version };
}

function eventChanges({ differences, notes }: PendingChange): EventChange[] {
  return differences.map((difference) => {
    const { type, owner } = subjectOf(difference);
    const kind = difference.before ? (difference.after ? "changed" : "removed") : "added";
    const bump = highestBump(notes.filter((note) => note.difference === difference));
    return { event: labelOf(difference), type, kind, owner, bump };
  });
}
