import type { Definition, Schema, SchemaGraph } from "@eventwright/model/schema";
import { reachableFrom, referencesOf, subschemas } from "@eventwright/model/subschemas";
import { fingerprint } from "./fingerprint.ts";
import { allowOverlap, mayOverlap } from "./unions.ts";

/**
 * An event's schema while it is being changed. The catalogue's own definitions are never touched: those in the event's
 * file are copied once, and one from another file is borrowed until a place that uses it needs it changed.
 */
export class Draft {
  readonly root: Definition;
  readonly #source: SchemaGraph;
  readonly #copies: Map<Definition, Definition>;
  /** Each copied schema with a `oneOf`, and its original. */
  readonly #exclusiveUnions = new Map<Schema, Schema>();

  constructor(source: SchemaGraph) {
    this.#source = source;
    // A copy for each use of a recursive definition would never end.
    const isCopied = (definition: Definition): boolean =>
      definition.schema.origin.file === source.root.schema.origin.file ||
      reachableFrom(referencesOf(definition)).has(definition);
    this.#copies = new Map(
      [...source.names.keys()].filter(isCopied).map((definition) => [definition, { ...definition }]),
    );
    for (const copy of this.#copies.values()) copy.schema = this.#copy(copy.schema);
    this.root = this.#copies.get(source.root) as Definition;
  }

  isBorrowed(definition: Definition): boolean {
    return this.#source.names.has(definition);
  }

  /** Gives the schema a copy of what it refers to, so that other uses of that stay as strict as they are. */
  takeOver(schema: Schema): void {
    const { ref } = schema;
    if (ref && this.isBorrowed(ref)) schema.ref = { ...ref, schema: this.#copy(ref.schema) };
  }

  finish(): SchemaGraph {
    // A payload that now fitted two branches would be newly rejected.
    for (const [copy, original] of this.#exclusiveUnions) {
      const hasGrown = (): boolean => fingerprint(branchesOf(copy)) !== fingerprint(branchesOf(original));
      if (copy.oneOf && mayOverlap(copy.oneOf) && hasGrown()) allowOverlap(copy);
    }
    const originalNames = new Map([...this.#source.names].map(([{ key }, name]) => [key, name]));
    const names = new Map<Definition, string>();
    const taken = new Set<string>();
    for (const definition of reachableFrom([this.root])) {
      const base = originalNames.get(definition.key) as string;
      const isExtra = !this.isBorrowed(definition) && ![...this.#copies.values()].includes(definition);
      let name = isExtra ? `Wider${base}` : base;
      for (let number = 2; taken.has(name); number++) name = `Wider${base}${number}`;
      taken.add(name);
      names.set(definition, name);
    }
    return { root: this.root, names, hash: fingerprint(this.root.schema) };
  }

  #copy(schema: Schema): Schema {
    const inner = new Set<unknown>(subschemas(schema));
    const copyValue = (value: unknown): unknown => {
      if (inner.has(value)) return this.#copy(value as Schema);
      if (value instanceof Map) return new Map([...value].map(([key, member]) => [key, copyValue(member)]));
      return Array.isArray(value) ? value.map(copyValue) : value;
    };
    const fields = Object.entries(schema).map(([field, value]) => [field, copyValue(value)]);
    const copy: Schema = Object.fromEntries(fields);
    if (schema.ref) copy.ref = this.#copies.get(schema.ref) ?? schema.ref;
    if (schema.oneOf) this.#exclusiveUnions.set(copy, schema);
    return copy;
  }
}

function branchesOf({ origin, oneOf }: Schema): Schema {
  return { origin, oneOf };
}
