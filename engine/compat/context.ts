import type { Json } from "@eventwright/model/json";
import type { Schema, SchemaGraph } from "@eventwright/model/schema";
import type { Terms } from "./logic/terms.ts";
import type { Translator } from "./logic/translator.ts";
import type { SameSchema } from "./same-schema.ts";

export type Direction = "backward" | "forward";

/** What the steps of one comparison share. */
export interface Context {
  old: SchemaGraph;
  next: SchemaGraph;
  terms: Terms;
  translator: Translator;
  same: SameSchema;
  examples: Json[];
  oldLabel: string;
}

/** Gives each list of schemas a key, to remember which pairs of lists a walk has seen. */
export class PairKeys {
  private readonly ids = new Map<Schema, number>();

  of(first: Schema[], second: Schema[]): string {
    return `${this.list(first)} ${this.list(second)}`;
  }

  private list(schemas: Schema[]): string {
    for (const schema of schemas) if (!this.ids.has(schema)) this.ids.set(schema, this.ids.size);
    return schemas
      .map((schema) => this.ids.get(schema))
      .sort()
      .join();
  }
}
