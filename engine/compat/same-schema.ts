import { canonicalJson, type Json } from "@eventwright/model/json";
import type { Definition, Schema } from "@eventwright/model/schema";

const subschemaFields = new Set<string>([
  ...["items", "contains", "unevaluatedItems", "additionalProperties", "propertyNames", "unevaluatedProperties"],
  ...["not", "condition", "consequent", "alternative"],
]);
const listFields = new Set<string>(["prefixItems", "allOf", "anyOf", "oneOf"]);
const mapFields = new Set<string>(["properties", "patternProperties", "dependentSchemas"]);
/** They bear on no finding. */
const ignoredFields = new Set<string>([
  "origin",
  "title",
  "default",
  "examples",
  "deprecated",
  "fixedName",
  "annotations",
]);

/** Tells whether two schemas are written alike, whatever their definitions are called and wherever they are. */
export class SameSchema {
  private readonly known = new Map<Definition, Map<Definition, boolean>>();
  /** Pairs taken to be alike while a cycle through them is followed. */
  private readonly assumed: [Definition, Definition][] = [];

  test(olds: Schema[], news: Schema[]): boolean {
    let same = false;
    try {
      same = this.lists(olds, news);
      return same;
    } finally {
      for (const [old, next] of this.assumed.splice(0)) {
        if (!same && this.known.get(old)?.get(next)) this.known.get(old)?.delete(next);
      }
    }
  }

  private lists(olds: Schema[], news: Schema[]): boolean {
    return olds.length === news.length && olds.every((old, index) => this.schemas(old, news[index]));
  }

  private schemas(old: Schema, next: Schema | undefined): boolean {
    if (!next || old === next) return old === next;
    for (const field in next) if (!(field in old) && !ignoredFields.has(field)) return false;
    for (const field in old) {
      const [a, b] = [old[field as keyof Schema], next[field as keyof Schema]];
      if (a !== b && !ignoredFields.has(field) && !this.fields(field, a, b)) return false;
    }
    return true;
  }

  private fields(field: string, a: unknown, b: unknown): boolean {
    if (typeof a !== "object" || typeof b !== "object" || !a || !b) return false;
    if (field === "ref") return this.definitions(a as Definition, b as Definition);
    if (subschemaFields.has(field)) return this.schemas(a as Schema, b as Schema);
    if (listFields.has(field)) return this.lists(a as Schema[], b as Schema[]);
    if (a instanceof Map && b instanceof Map) {
      if (a.size !== b.size) return false;
      for (const [name, value] of a) {
        if (!(mapFields.has(field) ? this.schemas(value, b.get(name)) : sameJson(value, b.get(name)))) return false;
      }
      return true;
    }
    return sameJson(a as Json, b as Json);
  }

  private definitions(old: Definition, next: Definition): boolean {
    const verdicts = this.known.get(old) ?? new Map<Definition, boolean>();
    this.known.set(old, verdicts);
    if (!verdicts.has(next)) {
      verdicts.set(next, true);
      this.assumed.push([old, next]);
      verdicts.set(next, this.schemas(old.schema, next.schema));
    }
    return verdicts.get(next) as boolean;
  }
}

function sameJson(a: Json, b: Json | undefined): boolean {
  if (Array.isArray(a) && Array.isArray(b)) {
    return a.length === b.length && a.every((item, index) => item === b[index] || sameJson(item, b[index]));
  }
  return b !== undefined && canonicalJson(a) === canonicalJson(b);
}
