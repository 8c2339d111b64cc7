import { type Json, type JsonObject, setKey } from "@eventwright/model/json";
import { jsonTypes } from "@eventwright/model/schema";
import { pascalCase } from "@eventwright/model/text";
import type { Evidence } from "./evidence.ts";
import { entriesKey, fieldKey, type Structure, type Structures } from "./structure.ts";

/** Smaller objects, such as `{ id, name }`, are too often alike by chance to be called one type. */
const fewestSharedFields = 4;
const typeOrder: string[] = [...jsonTypes.filter((type) => type !== "null"), "null"];

interface Repeated {
  name: string;
  /** The schemas that are equal to it, which become references if there are several. */
  uses: JsonObject[];
}

/** Writes quicktype's structure as the schema that a person would: open objects, type lists, formats and enums. */
export class SchemaWriter {
  readonly #structures: Structures;
  readonly #repeated = new Map<Structure, Map<string, Repeated>>();

  constructor(structures: Structures) {
    this.#structures = structures;
  }

  write(evidence: Evidence, field: string, structure: Structure = this.#structures.root): JsonObject {
    if (evidence.isAnything) return {};
    const { resolve } = this.#structures;
    const resolved = resolve(structure);
    const members = (resolved.anyOf ?? [resolved]).map(resolve);
    const types = typeOrder.filter((type) => members.some((member) => member.type === type));
    if (types.length === 0) return {};

    const schema: JsonObject = { type: types.length === 1 ? (types[0] as string) : types };
    if (types.includes("string")) Object.assign(schema, stringKeywords(evidence, field, types));
    for (const member of members) {
      if (member.items && evidence.items)
        setUnlessEmpty(schema, "items", this.write(evidence.items, field, member.items));
      if (member.type === "object") this.#writeObject(schema, evidence, field, member);
    }
    return schema;
  }

  #writeObject(schema: JsonObject, evidence: Evidence, field: string, structure: Structure): void {
    const { properties: members = {}, required = [] } = structure;
    if (evidence.entries) {
      const values = members[entriesKey]?.items ?? {};
      setUnlessEmpty(schema, "additionalProperties", this.write(evidence.entries, field, values));
      return;
    }
    const properties: JsonObject = {};
    for (const [name, inner] of evidence.fields)
      setKey(properties, name, this.write(inner, name, members[fieldKey(name)] ?? {}));
    setUnlessEmpty(
      schema,
      "required",
      [...evidence.fields.keys()].filter((name) => required.includes(fieldKey(name))),
    );
    setUnlessEmpty(schema, "properties", properties);
    if (schema.type === "object" && evidence.fields.size >= fewestSharedFields) this.#noteUse(structure, schema, field);
  }

  /** Objects of one structure are one type only if their formats and enums agree too. */
  #noteUse(structure: Structure, schema: JsonObject, name: string): void {
    const variants = this.#repeated.get(structure) ?? new Map<string, Repeated>();
    const text = JSON.stringify(schema);
    const repeated = variants.get(text) ?? { name, uses: [] };
    repeated.uses.push(schema);
    this.#repeated.set(structure, variants.set(text, repeated));
  }

  /** Turns the objects that were written more than once into references, and returns their definitions. */
  extractDefinitions(): JsonObject {
    const definitions: JsonObject = {};
    const dropped = new Set<Json>();
    const drop = (value: Json): void => {
      dropped.add(value);
      if (typeof value === "object" && value !== null) Object.values(value).forEach(drop);
    };
    // An object is noted after those inside it, whose repeats go when its own do.
    for (const repeated of [...this.#repeated.values()].flatMap((variants) => [...variants.values()]).reverse()) {
      const uses = repeated.uses.filter((use) => !dropped.has(use));
      if (uses.length < 2) continue;
      const base = pascalCase(repeated.name).replace(/^(?![A-Z])/, "Item");
      let name = base;
      for (let number = 2; name in definitions; number++) name = base + number;
      definitions[name] = { ...uses[0] };
      uses.slice(1).forEach(drop);
      for (const use of uses) {
        for (const keyword of Object.keys(use)) delete use[keyword];
        use.$ref = `#/$defs/${name}`;
      }
    }
    return definitions;
  }
}

function stringKeywords({ strings }: Evidence, field: string, types: string[]): JsonObject {
  const format = strings.format(field);
  if (format) return { format };
  const cases = types.every((type) => type === "string" || type === "null") && strings.cases(field);
  if (!cases) return {};
  return { enum: types.includes("null") ? [...cases, null] : cases };
}

export function setUnlessEmpty(schema: JsonObject, keyword: string, value: JsonObject | Json[]): void {
  if (Object.keys(value).length > 0) schema[keyword] = value;
}
