import { readDataFile } from "@eventwright/catalogue/files/data-file";
import { findValue } from "@eventwright/compat/find-value";
import type { EventVersion } from "@eventwright/model/catalogue";
import type { Json } from "@eventwright/model/json";
import type { Schema } from "@eventwright/model/schema";

/** A valid payload: the event's first valid example, or else one made from its schema. */
export function exampleOf(root: string, { exampleFiles, graph }: EventVersion): Json | undefined {
  const { schema } = graph.root;
  const find = (demands: Partial<Schema>): ReturnType<typeof findValue> =>
    findValue([schema, { origin: schema.origin, ...demands }]);

  // Reporting a faulty example is lint's job.
  const written = [...exampleFiles.map((file) => readDataFile(root, file, [])), ...(schema.examples ?? [])];
  const example = written.find((value) => value !== undefined && find({ const: value }).status !== "none");
  if (example !== undefined) return example;

  // A schema with properties and no type accepts null too, which its generated type cannot hold.
  for (const demands of [{ type: ["object"] }, {}] satisfies Partial<Schema>[]) {
    const result = find(demands);
    if (result.status === "found") return result.value;
  }
  return undefined;
}
