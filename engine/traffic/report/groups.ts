import { compareText } from "@eventwright/model/text";
import type { Position } from "../messages/message.ts";
import type { Counted, Sample } from "./report.ts";

const samplesKept = 3;

/** Keeps a sample if it is among the first by position. It is made only then. */
export function offerSample({ samples }: Counted, position: Position, make: () => Sample = () => position): void {
  const last = samples[samplesKept - 1];
  if (last && comparePositions(position, last) >= 0) return;
  if (samples.some((sample) => comparePositions(position, sample) === 0)) return;
  samples.push(make());
  samples.sort(comparePositions).splice(samplesKept);
}

function comparePositions(a: Position, b: Position): number {
  if ("topic" in a) {
    return "topic" in b ? compareText(a.topic, b.topic) || a.partition - b.partition || a.offset - b.offset : -1;
  }
  return "topic" in b ? 1 : compareText(a.file, b.file) || a.line - b.line || (a.item ?? 0) - (b.item ?? 0);
}

function compareKeys(a: string, b: string): number {
  return a.length - b.length || compareText(a, b);
}

/**
 * Counts by key, in bounded memory. Past its limit it keeps the shortest keys and adds up the rest. Keeping the most
 * frequent would depend on the order of the input; this way every listed count is exact, and two of these merge into
 * just what one would have counted.
 */
export class Groups<Label extends object> {
  readonly #groups = new Map<string, Label & Counted>();
  readonly #keyOf: (label: Label) => string;
  readonly #limit: number;
  /** The last key that can still be listed, once some have been dropped. */
  #lastKey: string | undefined;
  #unlisted = 0;

  constructor(limit: number, keyOf: (label: Label) => string) {
    this.#limit = limit;
    this.#keyOf = keyOf;
  }

  /** Returns the group to offer samples to, if it is listed. */
  add(label: Label, count = 1): Counted | undefined {
    const key = this.#keyOf(label);
    let group = this.#groups.get(key);
    if (!group) {
      if (this.#groups.size >= 2 * this.#limit) this.#prune();
      if (this.#lastKey !== undefined && compareKeys(key, this.#lastKey) > 0) {
        this.#unlisted += count;
        return undefined;
      }
      group = { ...label, count: 0, samples: [] };
      this.#groups.set(key, group);
    }
    group.count += count;
    return group;
  }

  merge(groups: (Label & Counted)[], unlisted = 0): void {
    this.#unlisted += unlisted;
    for (const other of groups) {
      const group = this.add(other, other.count);
      if (group) for (const sample of other.samples) offerSample(group, sample);
    }
  }

  /** The most frequent first. */
  result(): { listed: (Label & Counted)[]; unlisted: number } {
    this.#prune();
    const entries = [...this.#groups].sort(([aKey, a], [bKey, b]) => b.count - a.count || compareText(aKey, bKey));
    return { listed: entries.map(([, group]) => group), unlisted: this.#unlisted };
  }

  #prune(): void {
    if (this.#groups.size <= this.#limit) return;
    const keys = [...this.#groups.keys()].sort(compareKeys);
    this.#lastKey = keys[this.#limit - 1];
    for (const key of keys.slice(this.#limit)) {
      this.#unlisted += (this.#groups.get(key) as Counted).count;
      this.#groups.delete(key);
    }
  }
}
