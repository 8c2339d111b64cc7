import { resolve } from "node:path";
import { loadCatalogue } from "@eventwright/catalogue/load-catalogue";
import { releasedVersions } from "@eventwright/catalogue/released-versions";
import { loadConsumers } from "@eventwright/contracts/load-consumers";
import { generatePackages } from "@eventwright/generate/generate";
import { withLock } from "@eventwright/generate/work-folder";
import type { Catalogue } from "@eventwright/model/catalogue";
import { ownBaseline } from "./baseline/baseline.ts";
import { type GateFinding, mergeFindings } from "./gate/finding.ts";
import { runGate } from "./gate/gate.ts";
import { applyEdits, closeJournal, type Journal, readJournal, saveJournal } from "./journal.ts";
import { updateLockFile } from "./lock-file.ts";
import { planRelease } from "./plan.ts";
import { releaseEdits } from "./release-edits.ts";
import type { CheckFinding, PlannedVersion } from "./result.ts";

export interface VersionResult {
  /** `finished`: it completed a run that had been interrupted. `refused`: a finding is an error, and nothing changed. */
  outcome: "released" | "finished" | "unchanged" | "refused";
  findings: CheckFinding[];
  releases: PlannedVersion[];
}

/** Gates the catalogue, turns its changesets into versions, records them, and regenerates the packages. */
export async function versionCatalogue(directory: string): Promise<VersionResult> {
  const root = resolve(directory);
  // Bad input is refused before the lock creates a folder.
  const catalogue = loadCatalogue(root);
  return withLock(root, "release", async () => {
    const journal = readJournal(root);
    if (!journal) return release(catalogue);
    await finish(catalogue, journal);
    return { outcome: "finished", findings: [], releases: journal.releases };
  });
}

async function release(loaded: Catalogue): Promise<VersionResult> {
  const catalogue = withRecordedVersions(loaded);
  const { root } = catalogue;
  const baseline = ownBaseline(catalogue);
  const consumers = loadConsumers(catalogue);
  const findings = runGate(catalogue, baseline, consumers);
  const result = (outcome: VersionResult["outcome"], more: GateFinding[], releases: PlannedVersion[] = []) => ({
    outcome,
    findings: mergeFindings(root, [...findings, ...more], consumers),
    releases,
  });
  if (findings.some(({ severity }) => severity === "error")) return result("refused", []);

  const { assembled, folder, objections, warnings } = await planRelease(catalogue, baseline.ledger);
  const errors = objections.map((objection): GateFinding => ({ ...objection, severity: "error" }));
  if (errors.length > 0) return result("refused", [...errors, ...warnings]);
  if (!assembled || assembled.releases.size === 0) return result("unchanged", warnings);

  // A schema that a generator refuses must stop the release before any of it is recorded.
  await generatePackages(catalogue);
  const journal = await releaseEdits({ catalogue, ledger: baseline.ledger, folder, plan: assembled, findings });
  // Findings get their lines while the files that they point at are still there.
  const released = result("released", warnings, journal.releases);
  saveJournal(root, journal);
  await finish(catalogue, journal);
  return released;
}

async function finish(catalogue: Catalogue, journal: Journal): Promise<void> {
  applyEdits(catalogue.root, journal);
  await generatePackages(withRecordedVersions(catalogue));
  updateLockFile(catalogue, journal.releases);
  closeJournal(catalogue.root);
}

/** The ledger may have grown since the catalogue was loaded: by this run, or by one that held the lock. */
function withRecordedVersions(catalogue: Catalogue): Catalogue {
  const domains = catalogue.domains.map((domain) => ({
    ...domain,
    version: releasedVersions(catalogue.root, domain.name).at(-1) ?? domain.version,
  }));
  return { ...catalogue, domains };
}
