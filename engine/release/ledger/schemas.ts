import { loadSchema } from "@eventwright/catalogue/load-schema";
import type { EventVersion } from "@eventwright/model/catalogue";
import { toSelfContainedSchema } from "@eventwright/model/json-schema";
import type { SchemaGraph } from "@eventwright/model/schema";
import type { ReleasedEvent } from "./ledger.ts";
import { hashJson, releasePath } from "./release-file.ts";

const hashes = new WeakMap<SchemaGraph, string>();
const graphs = new WeakMap<ReleasedEvent, SchemaGraph>();

/** The hash that the ledger would record for this event's schema, and that a waiver names. */
export function schemaHash({ graph }: EventVersion): string {
  const hash = hashes.get(graph) ?? hashJson(toSelfContainedSchema(graph));
  hashes.set(graph, hash);
  return hash;
}

/** A released schema in the model. Compare hashes first: most are never needed. */
export function releasedGraph(event: ReleasedEvent): SchemaGraph {
  const graph = graphs.get(event) ?? loadSchema(event.schema, { label: releasePath(event.release) });
  graphs.set(event, graph);
  return graph;
}
