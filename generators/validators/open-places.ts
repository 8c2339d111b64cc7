import type { Definition, Schema } from "@eventwright/model/schema";
import { reachableFrom, referencesOf } from "@eventwright/model/subschemas";
import { partsOf } from "./compiler/analysis.ts";

/** The property names that lead to a value. */
type Place = string[];

// Past these, a place simply counts as open.
const mostLevels = 16;
const mostSteps = 3000;
const mostPlaces = 24;

/**
 * The places below which a valid payload may nest without end. Only they need measuring against the limit on depth,
 * which saves a second pass over the rest. A recursive schema has no such list: its payloads must be measured first.
 */
export function openPlaces(root: Definition): Place[] | undefined {
  const isRecursive = (definition: Definition): boolean => reachableFrom(referencesOf(definition)).has(definition);
  if ([...reachableFrom([root])].some(isRecursive)) return undefined;
  let steps = 0;

  /** A valid value fits every part and some branch of each union, so the places of any one of those will do. */
  function placesIn(schema: Schema, level: number): Place[] {
    if (isFlat(schema)) return [];
    let best: Place[] = [[]];
    if (level > mostLevels || ++steps > mostSteps) return best;
    for (const part of partsOf(schema)) {
      const unions = [part.anyOf, part.oneOf].map((branches) => branches?.flatMap((one) => placesIn(one, level)));
      for (const places of [placesInMembers(part, level + 1), ...unions]) {
        if (places && cost(places) < cost(best)) best = places;
      }
    }
    return best;
  }

  function placesInMembers(schema: Schema, level: number): Place[] | undefined {
    if (isFlat(schema)) return [];
    const isBounded = (member: Schema | undefined): boolean =>
      member !== undefined && placesIn(member, level).length === 0;
    const { type, items, prefixItems = [], additionalProperties, patternProperties, properties = [] } = schema;
    if (type?.includes("array") !== false && ![items, ...prefixItems].every(isBounded)) return undefined;
    if (type?.includes("object") === false) return [];
    if (![additionalProperties, ...(patternProperties?.values() ?? [])].every(isBounded)) return undefined;
    return [...properties].flatMap(([name, member]) => placesIn(member, level).map((place) => [name, ...place]));
  }

  return placesIn(root.schema, 0);
}

function isFlat({ never, type, enum: values, const: value }: Schema): boolean {
  const allowed = value === undefined ? values : [value];
  if (never || allowed?.every((one) => one === null || typeof one !== "object")) return true;
  return type !== undefined && !type.includes("object") && !type.includes("array");
}

function cost(places: Place[]): number {
  return places.some((place) => place.length === 0) ? mostPlaces : places.length;
}
