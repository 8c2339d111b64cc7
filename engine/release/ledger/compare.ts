import { readDataFile } from "@eventwright/catalogue/files/data-file";
import { compareGraphs, type PlacedFinding } from "@eventwright/compat/compare";
import type { EventVersion, Mode } from "@eventwright/model/catalogue";
import type { Json } from "@eventwright/model/json";
import type { SchemaGraph } from "@eventwright/model/schema";
import { type ReleasedEvent, releaseLabel } from "./ledger.ts";
import { releasedGraph } from "./schemas.ts";

const known = new WeakMap<SchemaGraph, Map<string, PlacedFinding[]>>();

/** What the default policy finds since a release. The gate and the changelog both ask, and share the answer. */
export function findingsSince(
  old: ReleasedEvent,
  next: SchemaGraph,
  mode: Mode,
  examples: () => Json[],
): PlacedFinding[] {
  const answers = known.get(next) ?? new Map<string, PlacedFinding[]>();
  known.set(next, answers);
  const oldLabel = releaseLabel(old.release);
  const key = `${old.hash} ${mode} ${oldLabel}`;
  const findings =
    answers.get(key) ??
    compareGraphs(releasedGraph(old), next, { mode, strict: false, examples: examples(), oldLabel }).findings;
  answers.set(key, findings);
  return findings;
}

/** An example that cannot be read is for `lint` to report. */
export function readExamples(root: string, { exampleFiles }: EventVersion): Json[] {
  return exampleFiles.map((file) => readDataFile(root, file, [])).filter((example) => example !== undefined);
}
