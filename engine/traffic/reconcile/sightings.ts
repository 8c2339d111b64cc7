import { appendFileSync, existsSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { Position } from "../messages/message.ts";

export type Side = "old" | "new";

/** One message of either event. Its time is in milliseconds. */
export type Sighting = [key: string, side: Side, time: number | null, position: Position];

const buckets = 1024;

/** Groups sightings by key. Past a size it spreads them over temporary files, and reads those back one at a time. */
export class Sightings {
  readonly #pending: string[][] = Array.from({ length: buckets }, () => []);
  readonly #mostPending: number;
  #pendingCount = 0;
  #folder: string | undefined;

  constructor(mostPending = 250_000) {
    this.#mostPending = mostPending;
  }

  add(sighting: Sighting): void {
    this.#pending[bucketOf(sighting[0])]?.push(`${JSON.stringify(sighting)}\n`);
    if (++this.#pendingCount < this.#mostPending) return;
    const folder = this.#folder ?? mkdtempSync(join(tmpdir(), "eventwright-"));
    this.#folder = folder;
    for (const [bucket, lines] of this.#pending.entries()) {
      if (lines.length > 0) appendFileSync(join(folder, String(bucket)), lines.splice(0).join(""));
    }
    this.#pendingCount = 0;
  }

  /** The sightings of each key, in the order in which they were added. */
  *byKey(): Generator<Sighting[]> {
    for (const [bucket, pending] of this.#pending.entries()) {
      const file = this.#folder && join(this.#folder, String(bucket));
      const stored = file && existsSync(file) ? readFileSync(file, "utf8").split("\n").slice(0, -1) : [];
      const groups = new Map<string, Sighting[]>();
      for (const line of stored.concat(pending)) {
        const sighting: Sighting = JSON.parse(line);
        const group = groups.get(sighting[0]);
        if (group) group.push(sighting);
        else groups.set(sighting[0], [sighting]);
      }
      yield* groups.values();
    }
  }

  discard(): void {
    if (this.#folder) rmSync(this.#folder, { recursive: true, force: true });
  }
}

function bucketOf(key: string): number {
  let hash = 0;
  for (let index = 0; index < key.length; index++) hash = (hash * 31 + key.charCodeAt(index)) % 1_000_003;
  return hash % buckets;
}
