import { rmSync } from "node:fs";
import { join } from "node:path";
import { writeAtomically } from "@eventwright/generate/work-folder";
import type { Catalogue } from "@eventwright/model/catalogue";
import { ownBaseline } from "./baseline/baseline.ts";
import { changesetPath, changesetText } from "./changesets/folder.ts";
import { requireNoJournal } from "./journal.ts";
import { planRelease } from "./plan.ts";
import type { PlannedVersion } from "./result.ts";

export interface ChangesetResult {
  written: string[];
  removed: string[];
  releases: PlannedVersion[];
}

/** Writes the changesets that the catalogue's changes need, and removes those of ours that no longer hold. */
export async function writeChangesets(catalogue: Catalogue): Promise<ChangesetResult> {
  const { root } = catalogue;
  requireNoJournal(root);
  const { update, versions } = await planRelease(catalogue, ownBaseline(catalogue).ledger);
  for (const changeset of update.write)
    writeAtomically(join(root, changesetPath(changeset.id)), changesetText(changeset));
  for (const { id } of update.remove) rmSync(join(root, changesetPath(id)));
  return {
    written: update.write.map(({ id }) => changesetPath(id)),
    removed: update.remove.map(({ id }) => changesetPath(id)),
    releases: versions,
  };
}
