import { existsSync, rmSync } from "node:fs";
import { join } from "node:path";
import { readIfPresent, writeAtomically } from "@eventwright/generate/work-folder";
import { inputError } from "@eventwright/model/problem";
import { changesetDirectory } from "./changesets/folder.ts";
import type { PlannedVersion } from "./result.ts";

/** Git does not ignore it, so that whoever throws away a half-made release throws this away too. */
const journalFile: string = `${changesetDirectory}/unfinished-version.json`;

/** All that `version` has decided, saved before it changes anything, so that a second run can finish the job. */
export interface Journal {
  releases: PlannedVersion[];
  /** Null removes the file. */
  edits: { path: string; contents: string | null }[];
}

const name = String.raw`(?!\.)[^/\\:]+`;
const editable = new RegExp(
  String.raw`^(?:\.changeset/${name}|schemas/\.published/${name}/${name}|packages/${name}/${name}/CHANGELOG\.md)$`,
);

export function saveJournal(root: string, journal: Journal): void {
  writeAtomically(join(root, journalFile), JSON.stringify(journal));
}

export function readJournal(root: string): Journal | undefined {
  const bytes = readIfPresent(join(root, journalFile));
  if (!bytes) return undefined;
  try {
    const journal: Journal = JSON.parse(bytes.toString());
    if (Array.isArray(journal.releases) && journal.edits.every(({ path }) => editable.test(path))) return journal;
  } catch {
    // Reported below.
  }
  throw inputError({
    rule: "unfinished-version",
    file: journalFile,
    message: "This record of an interrupted release is damaged.",
    fix: "Delete it, restore .changeset/, schemas/.published/ and packages/ from Git, and run:  eventwright version",
  });
}

/** Safe to repeat. */
export function applyEdits(root: string, { edits }: Journal): void {
  for (const { path, contents } of edits) {
    if (contents === null) rmSync(join(root, path), { force: true });
    else writeAtomically(join(root, path), contents);
  }
}

export function closeJournal(root: string): void {
  rmSync(join(root, journalFile));
}

export function requireNoJournal(root: string): void {
  if (!existsSync(join(root, journalFile))) return;
  throw inputError({
    rule: "unfinished-version",
    file: journalFile,
    message: "A release was interrupted before it was fully recorded.",
    fix: "Finish it:  eventwright version",
  });
}
