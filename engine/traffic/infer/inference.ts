import type { JsonObject } from "@eventwright/model/json";
import { isFields } from "../messages/message.ts";
import { Evidence } from "./evidence.ts";
import { SchemaWriter, setUnlessEmpty } from "./schema-writer.ts";
import { inferStructure } from "./structure.ts";

/**
 * Derives a schema that accepts every value added. quicktype holds all its samples in memory, so it gets only those
 * that showed something new; formats and enums rest on them all.
 */
export class Inference {
  count = 0;
  readonly #evidence = new Evidence();
  readonly #samples: unknown[] = [];
  #sawEmptyObject = false;

  add(value: unknown): void {
    this.count++;
    if (this.#evidence.add(value)) this.#samples.push(value);
    this.#sawEmptyObject ||= isFields(value) && Object.keys(value).length === 0;
  }

  /** A whole draft 2020-12 document. */
  async document(): Promise<JsonObject> {
    const writer = await this.#writer();
    const schema = writer.write(this.#evidence, "");
    const definitions = writer.extractDefinitions();
    const document: JsonObject = { $schema: "https://json-schema.org/draft/2020-12/schema", ...schema };
    // Payloads with no field in common still all had some.
    if (schema.properties && !schema.required && !this.#sawEmptyObject) document.minProperties = 1;
    setUnlessEmpty(document, "$defs", definitions);
    return document;
  }

  /** The schema of one field, with no references. */
  async fieldSchema(field: string): Promise<JsonObject> {
    return (await this.#writer()).write(this.#evidence, field);
  }

  async #writer(): Promise<SchemaWriter> {
    this.#evidence.settle();
    return new SchemaWriter(await inferStructure(this.#samples, this.#evidence));
  }
}
