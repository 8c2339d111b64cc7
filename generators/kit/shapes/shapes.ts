import type { Definition, SchemaGraph } from "@eventwright/model/schema";
import { nameTypes, needsName } from "./names.ts";
import type { Shapes } from "./shape.ts";
import { typeOfDefinition } from "./types.ts";
import { reachableTypes } from "./walk.ts";

const cache = new WeakMap<SchemaGraph, Shapes>();

/**
 * The types that a graph describes, for any language. Every valid payload fits them, but for the two cases that
 * `ObjectShape.assumed` and `Field.conditional` mark.
 */
export function shapesOf(graph: SchemaGraph): Shapes {
  let shapes = cache.get(graph);
  if (!shapes) {
    const root = typeOfDefinition(graph.root);
    const nameOf = (definition: Definition): string => graph.names.get(definition) as string;
    const rootName = nameOf(graph.root);
    const definitionNames = new Set([...graph.names.values()].map((name) => name.toLowerCase()));
    // TypeScript adds the version to the root's name.
    const isReserved = (name: string): boolean =>
      definitionNames.has(name.toLowerCase()) ||
      (name.startsWith(rootName) && /^V\d+$/.test(name.slice(rootName.length)));
    const names = nameTypes([...reachableTypes([root])].filter(needsName), nameOf, isReserved);
    shapes = { root, names: new Map([[root, rootName], ...names]) };
    cache.set(graph, shapes);
  }
  return shapes;
}
