import type { Schema } from "@eventwright/model/schema";
import { inPlaceSubschemas } from "@eventwright/model/subschemas";

/** Groups of members can multiply without bound in a contrived schema; this is far above any real one. */
const groupsPerSchema = 20;

/** For each schema, all that may judge the same value: through references, composition and same-named members. */
export function companions(schemas: Schema[]): [Schema, Schema[]][] {
  const numbers = new Map(schemas.map((schema, index) => [schema, index]));
  const applied = new Set(schemas.flatMap((schema) => inPlaceSubschemas(schema)));
  const queue = schemas.filter((schema) => !applied.has(schema)).map((schema) => [schema]);
  const seen = new Set<string>();
  const found = new Map<Schema, Set<Schema>>();
  for (const start of queue) {
    if (seen.size > groupsPerSchema * schemas.length) break;
    const key = start.map((schema) => numbers.get(schema)).join();
    if (seen.has(key)) continue;
    seen.add(key);

    const group = withWhatTheyApply(start);
    for (const schema of group) {
      const known = found.get(schema) ?? new Set();
      for (const other of group) known.add(other);
      found.set(schema, known);
    }
    queue.push(...membersInCommon(group));
  }
  return [...found].map(([schema, group]) => [schema, [...group]]);
}

function withWhatTheyApply(schemas: Schema[]): Set<Schema> {
  const group = new Set(schemas);
  for (const schema of group) {
    for (const next of inPlaceSubschemas(schema)) group.add(next);
    if (schema.ref) group.add(schema.ref.schema);
  }
  return group;
}

/** The schemas of each property, and of the items, that more than one of the group describes. */
function membersInCommon(group: Set<Schema>): Schema[][] {
  const byName = new Map<string, Schema[]>();
  const allItems: Schema[] = [];
  for (const { properties, items } of group) {
    for (const [name, member] of properties ?? []) byName.set(name, [...(byName.get(name) ?? []), member]);
    if (items) allItems.push(items);
  }
  return [...byName.values(), allItems].filter((members) => members.length > 1);
}
