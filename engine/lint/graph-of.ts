import { ProblemList } from "@eventwright/catalogue/problem-list";
import { buildGraph } from "@eventwright/catalogue/schema/graph";
import { definitionHash } from "@eventwright/catalogue/schema/linker";
import type { Schema, SchemaGraph } from "@eventwright/model/schema";

/** A part of a schema, as a graph of its own. */
export function graphOf(schema: Schema): SchemaGraph {
  const key = `${schema.origin.file}#${schema.origin.pointer} alone`;
  return buildGraph({ key, nameCandidates: [], schema, hash: definitionHash(schema) }, ["Payload"], new ProblemList());
}
