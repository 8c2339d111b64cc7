import type { Catalogue } from "@eventwright/model/catalogue";
import type { Ledger } from "../ledger/ledger.ts";
import type { Bump } from "../result.ts";
import { highestBump, isLower } from "./bump.ts";
import { allDomains, changeSince, type DomainChange, isChanged } from "./changes.ts";
import { describeChange, type Note } from "./describe.ts";

/** A domain that differs from its newest release. */
export interface PendingChange extends DomainChange {
  notes: Note[];
  /** The least that its next version must rise over the last one that is not a pre-release. */
  bump: Bump;
}

export async function pendingChanges(catalogue: Catalogue, ledger: Ledger): Promise<PendingChange[]> {
  const { config } = catalogue;
  const pending: PendingChange[] = [];
  for (const domain of allDomains(catalogue, ledger)) {
    const change = changeSince(ledger.snapshots(domain.name).at(-1), domain, config);
    if (!isChanged(change)) continue;
    const notes = await describeChange(change, catalogue);
    const baseline = ledger.baseline(domain.name);
    if (baseline === change.since) {
      pending.push({ ...change, notes, bump: highestBump(notes) });
      continue;
    }
    // A pre-release promises nothing, so undoing a part of one forces no bump.
    const bump = highestBump(await describeChange(changeSince(baseline, domain, config), catalogue));
    const capped = notes.map((note) => (isLower(bump, note.bump) ? { ...note, bump, forced: undefined } : note));
    pending.push({ ...change, notes: capped, bump });
  }
  return pending;
}
