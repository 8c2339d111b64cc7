import type { Definition, Schema } from "@eventwright/model/schema";
import { type Alternative, alternativesOf } from "./alternatives.ts";
import { bearsOnType, definitionPart, flatten, type Part, placeBelow } from "./parts.ts";
import { plainShape } from "./plain-shapes.ts";
import type { Place, Shape, Type } from "./shape.ts";
import { mergeAlike, unionShape } from "./variants.ts";

/** Merging recursive schemas can make very many types. Past this many below one schema, the rest are `any`. */
const maxMergedTypes = 2000;

const writtenTypes = new WeakMap<Schema, LazyType>();

export function typeOfDefinition(definition: Definition): Type {
  return writtenType(definitionPart(definition));
}

/** The type of one schema as it was written. It is the same object wherever that schema alone applies. */
function writtenType(part: Part): LazyType {
  let type = writtenTypes.get(part.schema);
  if (!type) {
    type = new LazyType([part], part.place);
    writtenTypes.set(part.schema, type);
  }
  return type;
}

/** The types that merging makes below one written type. */
interface Family {
  waiting: LazyType[];
  byParts: Map<string, LazyType>;
}

/** Finds its shape on first use, from schemas alone and never from another type's shape, so that cycles do no harm. */
class LazyType implements Type {
  readonly place: Place;
  readonly schema: Schema;
  readonly definition?: Definition;
  readonly description?: string;
  readonly deprecated?: true;
  readonly #members: Part[];
  readonly #alternative?: Alternative;
  #shape?: Shape;
  #nullable = false;

  constructor(members: Part[], place: Place, alternative?: Alternative) {
    this.#members = members;
    this.#alternative = alternative;
    this.place = place;
    this.schema = members[0]?.schema ?? { origin: place.owner.schema.origin };
    if (!alternative && this.schema === place.owner.schema) this.definition = place.owner;
    this.description = members.findLast(({ schema }) => schema.description)?.schema.description;
    this.deprecated = members.some(({ schema }) => schema.deprecated) || undefined;
  }

  get shape(): Shape {
    if (!this.#shape) this.#buildFamily();
    return this.#shape as Shape;
  }

  get nullable(): boolean {
    if (!this.#shape) this.#buildFamily();
    return this.#nullable;
  }

  /** All at once and breadth first, so that no name depends on which type was asked for first. */
  #buildFamily(): void {
    const family: Family = { waiting: [this], byParts: new Map() };
    for (const [index, type] of family.waiting.entries()) {
      type.#shape = index < maxMergedTypes ? type.#build(family) : { kind: "any" };
    }
  }

  #build(family: Family): Shape {
    const all = this.#alternative ? [this.#alternative] : mergeAlike(alternativesOf(this.#members));
    const alternatives = all.length > 1 ? all.filter(({ type }) => type !== "null") : all;
    this.#nullable = alternatives.length < all.length;
    const [first] = alternatives;
    if (!first) return { kind: "never" };
    if (alternatives.length > 1) return unionShape(alternatives, (one, label) => this.#variant(family, one, label));
    if (first.reference) return { kind: "reference", target: typeOfDefinition(first.reference) };
    return plainShape(first, (parts, step) => this.#member(family, parts, step));
  }

  #variant(family: Family, alternative: Alternative, label: string): Type {
    const { branches } = alternative;
    const place = this.#placeOf(branches.slice(-1), label);
    const type = new LazyType(branches, place, alternative);
    family.waiting.push(type);
    return type;
  }

  #member(family: Family, parts: Part[], step: string): Type {
    const telling = parts.length > 1 ? parts.filter((part) => flatten([part]).some(tells)) : parts;
    if (telling.length === 1) return writtenType(telling[0] as Part);
    const key = flatten(telling).filter(tells).map(idOf).sort().join();
    let type = family.byParts.get(key);
    if (!type) {
      type = new LazyType(telling, this.#placeOf(telling, step));
      family.byParts.set(key, type);
      family.waiting.push(type);
    }
    return type;
  }

  /** An `x-name` in another definition names that definition's type, not what is merged from it here. */
  #placeOf(parts: Part[], step: string): Place {
    const named = parts.find(({ schema, place }) => schema.fixedName && place.owner === this.place.owner);
    return placeBelow(this.place, step, named?.schema.fixedName);
  }
}

function tells({ schema }: Part): boolean {
  return bearsOnType(schema) || schema.format !== undefined;
}

const ids = new WeakMap<Schema, number>();
let nextId = 0;

function idOf({ schema }: Part): number {
  if (!ids.has(schema)) ids.set(schema, nextId++);
  return ids.get(schema) as number;
}
