import type { Shape, Type } from "./shape.ts";

/** The types that a shape mentions. */
export function typesIn(shape: Shape): Type[] {
  switch (shape.kind) {
    case "reference":
      return [shape.target];
    case "array":
      return [shape.items];
    case "map":
      return [shape.values];
    case "tuple":
      return shape.rest ? [...shape.items, shape.rest] : shape.items;
    case "object":
      return [...shape.fields.map(({ type }) => type), ...(shape.rest ? [shape.rest] : [])];
    case "union":
      return shape.variants.map(({ type }) => type);
    default:
      return [];
  }
}

/** The given types and all that they mention, at any depth. */
export function reachableTypes(roots: Type[]): Set<Type> {
  const reached = new Set(roots);
  for (const type of reached) for (const next of typesIn(type.shape)) reached.add(next);
  return reached;
}

/** Follows references to the type that has the shape, noting whether any on the way allows `null`. */
export function resolve(type: Type): { type: Type; nullable: boolean } {
  let { nullable } = type;
  let current = type;
  while (current.shape.kind === "reference") {
    current = current.shape.target;
    nullable ||= current.nullable;
  }
  return { type: current, nullable };
}
