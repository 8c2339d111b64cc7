import type { NewChangeset } from "@changesets/types";
import { hashOf } from "@eventwright/model/hash";
import { bumps, highestBump, isLower } from "../changes/bump.ts";
import type { Note } from "../changes/describe.ts";
import type { PendingChange } from "../changes/pending.ts";
import type { Bump } from "../result.ts";
import type { ChangesetFolder } from "./folder.ts";

/** What it takes for our changesets to tell exactly the pending changes. */
export interface ChangesetUpdate {
  write: NewChangeset[];
  remove: NewChangeset[];
}

/**
 * Each of our changesets lists notes that no other has, and is named by a hash of them. So branches add files and
 * never edit the same one, and a changeset whose text somebody has edited is theirs from then on.
 */
export function updateOwnChangesets(pending: PendingChange[], folder: ChangesetFolder): ChangesetUpdate {
  const used = new Set(folder.preState?.changesets);
  const unused = folder.changesets.filter(({ id }) => !used.has(id));
  const kept = new Set<NewChangeset>();
  const write: NewChangeset[] = [];

  for (const change of pending) {
    const untold = new Map(change.notes.map((note) => [lineOf(note), note]));
    const lines = new Set(untold.keys());
    for (const changeset of unused.filter((one) => isOwn(one) && one.releases[0]?.name === change.packages.npm)) {
      const told = changeset.summary.split("\n");
      if (!told.every((line) => lines.has(line))) continue;
      kept.add(changeset);
      write.push(...raised(changeset, highestBump(change.notes.filter((note) => told.includes(lineOf(note))))));
      for (const line of told) untold.delete(line);
    }
    for (const bump of bumps) {
      const notes = [...untold.values()].filter((note) => note.bump === bump);
      if (notes.length === 0) continue;
      const changeset = newChangeset(change, bump, notes.map(lineOf).join("\n"));
      const edited = unused.find(({ id }) => id === changeset.id);
      write.push(...(edited ? raised(edited, bump) : [changeset]));
    }
  }
  return { write, remove: unused.filter((changeset) => isOwn(changeset) && !kept.has(changeset)) };
}

function lineOf({ text }: Note): string {
  return `- ${text}`;
}

function newChangeset({ domain, packages }: PendingChange, type: Bump, summary: string): NewChangeset {
  // With the version in the name, a change that comes again after a pre-release is not taken for the used one.
  const id = `eventwright-${domain.name}-${domain.version}-${fingerprint(summary)}`;
  return { id, summary, releases: [{ name: packages.npm, type }] };
}

function fingerprint(summary: string): string {
  return hashOf(summary).slice(0, 8);
}

function isOwn({ id, summary, releases }: NewChangeset): boolean {
  return releases.length === 1 && id.startsWith("eventwright-") && id.endsWith(`-${fingerprint(summary)}`);
}

/** The changeset with at least this bump, if it has less. */
function raised(changeset: NewChangeset, bump: Bump): NewChangeset[] {
  const [first, ...others] = changeset.releases;
  if (!first || (first.type !== "none" && !isLower(first.type, bump))) return [];
  return [{ ...changeset, releases: [{ ...first, type: bump }, ...others] }];
}
