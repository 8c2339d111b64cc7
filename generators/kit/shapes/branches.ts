import type { Schema } from "@eventwright/model/schema";
import { labelsOf } from "./labels.ts";
import { flatten, hasStructure, innerPart, type Part } from "./parts.ts";

/** A member of `oneOf` or `anyOf`. It has no label if it is the only one beside `null`, or only groups others. */
export interface Branch extends Part {
  label?: string;
}

const cache = new WeakMap<Schema[], Map<Schema, string | undefined>>();

export function branchesOf(parent: Part, group: Schema[]): Branch[] {
  const labels = cache.get(group) ?? labelGroup(parent, group);
  return group.map((schema, index) => {
    const label = labels.get(schema);
    return { ...(parent.options?.[index] ?? innerPart(parent, schema, label)), label };
  });
}

/** A union written directly inside another is labelled with it, as if its members stood in the outer list. */
function labelGroup(parent: Part, group: Schema[]): Map<Schema, string | undefined> {
  const groups = [group];
  const leaves: Schema[] = [];
  for (const members of groups) {
    for (const schema of members) {
      // The options of a union that we made also stand elsewhere, with labels of their own.
      const inner = parent.options ? undefined : groupedBy(schema);
      if (inner) groups.push(inner);
      else leaves.push(schema);
    }
  }
  const branches = leaves.map((schema) => flatten([{ schema, place: parent.place }]));
  const found = labelsOf(branches, parent.schema.required ?? []);
  const labels = new Map(leaves.map((schema, index) => [schema, found[index]]));
  for (const members of groups) cache.set(members, labels);
  return labels;
}

/** The members of a schema that is a union with no name, and nothing else. */
function groupedBy(schema: Schema): Schema[] | undefined {
  const { oneOf, anyOf, fixedName, title, ref, allOf, type } = schema;
  if (fixedName || title || ref || allOf || type || hasStructure(schema) || (oneOf && anyOf)) return undefined;
  return oneOf ?? anyOf;
}
