import type { Catalogue, EventVersion, Waiver } from "@eventwright/model/catalogue";
import type { Json } from "@eventwright/model/json";
import { schemasDirectory } from "@eventwright/model/layout";
import type { Origin, SchemaGraph } from "@eventwright/model/schema";
import { readExamples } from "../ledger/compare.ts";
import type { ReleasedEvent } from "../ledger/ledger.ts";
import { releasePath } from "../ledger/release-file.ts";
import { releasedGraph, schemaHash } from "../ledger/schemas.ts";

/** An event version that asks to pass the gate: from the catalogue, or from a release that a branch adds. */
export interface Candidate
  extends Pick<EventVersion, "id" | "version" | "type" | "status" | "sunset" | "compatibility"> {
  hash: string;
  waivers: Waiver[];
  /** Where its waivers go, whether or not that file exists yet. */
  metadataFile: string;
  /** Where its status is set, or else its schema. */
  origin: Origin;
  /** The version that a breaking change would be. */
  nextVersion: number;
  graph(): SchemaGraph;
  examples(): Json[];
}

export function catalogueCandidates({ root, events }: Catalogue): Candidate[] {
  // Events come in order of version, so each id keeps its highest.
  const highest = new Map(events.map(({ id, version }) => [id, version]));
  return events.map((event) => ({
    ...event,
    hash: schemaHash(event),
    metadataFile: event.metadataFile ?? `${schemasDirectory}/${event.id}/event.yaml`,
    origin:
      event.metadataFile && event.status !== "stable"
        ? { file: event.metadataFile, pointer: `/versions/v${event.version}` }
        : { file: event.schemaFile, pointer: "" },
    nextVersion: (highest.get(event.id) as number) + 1,
    graph: () => event.graph,
    examples: () => readExamples(root, event),
  }));
}

/** Where the catalogue still has the recorded schema, findings point into its files rather than the ledger. */
export function recordedCandidate(record: ReleasedEvent, inCatalogue: Candidate | undefined): Candidate {
  const origin = { file: releasePath(record.release), pointer: "" };
  const source = inCatalogue?.hash === record.hash ? inCatalogue : undefined;
  return {
    ...record,
    waivers: (record.waivers ?? []).map((waiver) => ({ ...waiver, hash: record.hash, origin })),
    metadataFile: inCatalogue?.metadataFile ?? `${schemasDirectory}/${record.id}/event.yaml`,
    origin: source?.status === record.status ? source.origin : origin,
    nextVersion: inCatalogue?.nextVersion ?? record.version + 1,
    graph: source?.graph ?? (() => releasedGraph(record)),
    examples: inCatalogue?.examples ?? (() => []),
  };
}
