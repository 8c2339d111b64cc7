import { compilePattern } from "@eventwright/model/pattern";
import { appendPointer } from "@eventwright/model/pointer";
import type { Schema, SchemaGraph } from "@eventwright/model/schema";
import { inPlaceSubschemas } from "@eventwright/model/subschemas";
import { partsOf } from "@eventwright/validators/compiler/analysis";

/**
 * A place in an event's payloads, with all that its schema may say there. Every item of an array shares one place, and
 * so does every key of a map, and a recursive schema leads back to the place where it began. So the schema bounds how
 * many there are, whatever the traffic.
 */
export class Place {
  /** A JSON pointer in which `*` stands for any item or key. */
  readonly pointer: string;
  /** The schema says nothing of what is inside a value here. */
  readonly isOpaque: boolean;
  readonly #parts: Schema[];
  readonly #parent: Place | undefined;
  readonly #patterns: RegExp[];
  readonly #isMap: boolean;
  #fields: Map<string, Place> | undefined;
  #member: Place | undefined;

  static of(graph: SchemaGraph): Place {
    return new Place("", applicable([graph.root.schema]), undefined);
  }

  private constructor(pointer: string, parts: Schema[], parent: Place | undefined) {
    this.pointer = pointer;
    this.#parts = parts;
    this.#parent = parent;
    this.isOpaque = !parts.some(hasMembers);
    this.#patterns = parts.flatMap((part) => [...(part.patternProperties?.keys() ?? [])]).map(compilePattern);
    this.#isMap = parts.some((part) => part.propertyNames || otherProperties(part).some(saysSomething));
  }

  get isOnlyArray(): boolean {
    return partsOf(this.#parts[0] ?? anything).some(({ type }) => type?.includes("array") && !type.includes("object"));
  }

  /** The declared properties. */
  get fields(): Map<string, Place> {
    this.#fields ??= new Map(
      this.#parts
        .flatMap((part) => [...(part.properties?.keys() ?? []), ...(part.required ?? [])])
        .map((name) => [name, this.#child(name, (part) => [part.properties?.get(name)])]),
    );
    return this.#fields;
  }

  /** Of any item, and of any property that is not declared by name. */
  get member(): Place {
    this.#member ??= this.#child("*", (part) => [
      ...(part.prefixItems ?? []),
      part.items,
      part.unevaluatedItems,
      ...(part.patternProperties?.values() ?? []),
      ...otherProperties(part),
    ]);
    return this.#member;
  }

  declares(name: string): boolean {
    return this.fields.has(name);
  }

  /** Whether a key that is not a declared property is data, as in a map, rather than a field's name. */
  takesAsData(key: string): boolean {
    return this.#isMap || this.fields.size === 0 || this.#patterns.some((pattern) => pattern.test(key));
  }

  #child(segment: string, select: (part: Schema) => (Schema | undefined)[]): Place {
    const parts = applicable(this.#parts.flatMap(select).filter((schema) => schema !== undefined));
    const structure = parts.filter(hasMembers);
    for (let place: Place | undefined = this; place && structure.length > 0; place = place.#parent) {
      const theirs = place.#parts.filter(hasMembers);
      if (theirs.length === structure.length && theirs.every((part) => structure.includes(part))) return place;
    }
    return new Place(appendPointer(this.pointer, segment), parts, this);
  }
}

const anything: Schema = { origin: { file: "", pointer: "" } };

/** The schemas, and all that may judge the same value through them. */
function applicable(schemas: Schema[]): Schema[] {
  const found = new Set(schemas);
  for (const schema of found) {
    if (schema.ref) found.add(schema.ref.schema);
    for (const member of inPlaceSubschemas(schema)) if (member !== schema.not) found.add(member);
  }
  return [...found];
}

function otherProperties({ additionalProperties, unevaluatedProperties }: Schema): Schema[] {
  return [additionalProperties, unevaluatedProperties].filter((schema) => schema !== undefined);
}

function saysSomething(schema: Schema): boolean {
  return !schema.never && Object.keys(schema).some((field) => field !== "origin");
}

function hasMembers(schema: Schema): boolean {
  const { properties, patternProperties, items, prefixItems, unevaluatedItems } = schema;
  return (
    Boolean(properties ?? patternProperties ?? items ?? prefixItems ?? unevaluatedItems) ||
    otherProperties(schema).some(saysSomething)
  );
}
