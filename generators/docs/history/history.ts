import type { EventVersion } from "@eventwright/model/catalogue";
import type { ReleasedEvent } from "@eventwright/release/ledger/ledger";
import type { RecordedWaiver } from "@eventwright/release/ledger/release-file";
import { releasedGraph, schemaHash } from "@eventwright/release/ledger/schemas";
import type { Directory } from "../directory.ts";
import type { FieldChange } from "../fields/diff.ts";
import { firstOf } from "../pagination.ts";
import { type Comparison, compare, type Revision } from "./comparison.ts";

export interface History {
  /** Newest first. */
  entries: Entry[];
  /** How many earlier releases are left off. */
  more: number;
  /** Of this version with the event's other versions, and with its own earlier schemas. */
  comparisons: Comparison[];
}

interface Entry {
  release?: { version: string; date: string };
  notes: string[];
  waivers?: RecordedWaiver[];
  /** With the schema of the entry before, if that differs. */
  comparison?: Comparison;
  changes?: { shown: FieldChange[]; more: number };
}

const mostReleases = 20;
const changesInEntry = 4;
/** Each earlier schema and each other version is compared with today's, up to this many. */
const mostComparisons = 5;

const notedFields = ["status", "sunset", "successor", "owner", "channel", "summary"] as const;

/** Makes the histories of a catalogue's events. A comparison that two pages link to is made once. */
export class Histories {
  readonly #directory: Directory;
  readonly #comparisons = new Map<string, Comparison>();

  constructor(directory: Directory) {
    this.#directory = directory;
  }

  get comparisons(): Comparison[] {
    return [...this.#comparisons.values()];
  }

  of(event: EventVersion): History {
    const records = this.#directory.ledger.history(event.type);
    const { shown, more } = firstOf(records, mostReleases);
    const entries = shown.map((record, index) => this.#entry(event, records[index + 1], record));
    const pending = records[0] && this.#entry(event, records[0], event);
    if (pending && (pending.comparison || pending.notes.length > 0)) entries.unshift(pending);

    const earlier = records
      .filter((record, index) => record.hash !== records[index + 1]?.hash && record.hash !== schemaHash(event))
      .slice(0, mostComparisons)
      .map((record) => this.#compare(event, record, event));
    const others = (this.#directory.byId.get(event.id) as EventVersion[])
      .filter(({ version }) => version !== event.version)
      .sort((a, b) => Math.abs(a.version - event.version) - Math.abs(b.version - event.version))
      .slice(0, mostComparisons)
      .map((other) =>
        other.version < event.version ? this.#compare(event, other, event) : this.#compare(other, event, other),
      );
    return { entries, more, comparisons: [...others, ...earlier] };
  }

  #entry(event: EventVersion, before: ReleasedEvent | undefined, after: ReleasedEvent | EventVersion): Entry {
    const isReleased = "release" in after;
    const entry = isReleased ? { release: after.release, waivers: after.waivers } : {};
    if (!before) return { ...entry, notes: [`First released, as ${after.status}.`] };
    const notes = notedFields
      .filter((field) => before[field] !== after[field])
      .map((field) => (after[field] ? `New ${field}: ${after[field]}` : `No longer has its ${field}.`));
    const hasNewSchema = before.hash !== (isReleased ? after.hash : schemaHash(after));
    if (!hasNewSchema) return { ...entry, notes };
    const comparison = this.#compare(event, before, after);
    return { ...entry, notes, comparison, changes: firstOf(comparison.changes, changesInEntry) };
  }

  #compare(event: EventVersion, older: ReleasedEvent | EventVersion, newer: ReleasedEvent | EventVersion): Comparison {
    const isAcrossVersions = older.version !== newer.version;
    const revisionOf = (side: ReleasedEvent | EventVersion): Revision =>
      "release" in side
        ? { label: `v${side.version} (${side.release.version})`, graph: releasedGraph(side) }
        : { label: `v${side.version}${isAcrossVersions ? "" : " (today)"}`, graph: side.graph };
    const [from, to] = [revisionOf(older), revisionOf(newer)];
    const key = `${event.id} ${from.label} ${to.label}`;
    const comparison = this.#comparisons.get(key) ?? compare(event, from, to, isAcrossVersions);
    this.#comparisons.set(key, comparison);
    return comparison;
  }
}
