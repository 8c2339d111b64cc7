import type { Type } from "@eventwright/kit/shapes/shape";
import { shapesOf } from "@eventwright/kit/shapes/shapes";
import type { SchemaGraph } from "@eventwright/model/schema";
import { withConditionsAsUnions } from "./rewrite-graph.ts";

/** The types that an event version exports, the payload's first. */
export type NamedTypes = Map<Type, string>;

/** Every subpath exports these itself. A global's name is free to use, because the declarations rely on none. */
const ownExports = new Set(["ValidationError", "ValidationIssue"]);

export function namedTypes(graph: SchemaGraph, rootName: string): NamedTypes {
  const rewritten = withConditionsAsUnions(graph);
  const { root, names } = shapesOf(rewritten);
  const taken = new Set(names.values());
  const candidates = [...names];
  if (rewritten !== graph) {
    // The enum that a condition tests is now spread over the variants, but is still of use as a whole.
    const enums = [...shapesOf(graph).names].filter(([type, name]) => type.shape.kind === "enum" && !taken.has(name));
    for (const [, name] of enums) taken.add(name);
    candidates.push(...enums);
  }

  const named: NamedTypes = new Map([[root, rootName]]);
  for (const [type, wanted] of candidates) {
    if (type === root || isPlainConstant(type)) continue;
    let name = wanted;
    if (ownExports.has(wanted)) {
      name = `${names.get(root)}${wanted}`;
      while (taken.has(name)) name += "_";
    }
    named.set(type, name);
  }
  return named;
}

/** A definition's name stands for all that it allows. Any other name leaves `null` to the one place that uses it. */
export function declaresNull(type: Type): boolean {
  return type.nullable && type.definition !== undefined;
}

/** `kind: "card"` reads better in place than behind a name that nobody asked for. */
function isPlainConstant({ shape, definition, place }: Type): boolean {
  const hasOwnName = definition !== undefined || (place.fixedName !== undefined && place.path.length === 0);
  return shape.kind === "enum" && shape.values.length === 1 && !hasOwnName;
}
