import type { Json, JsonObject } from "./json.ts";

export const jsonTypes = ["null", "boolean", "integer", "number", "string", "array", "object"] as const;
export type JsonType = (typeof jsonTypes)[number];

export const dialects = ["draft-04", "draft-06", "draft-07", "2019-09", "2020-12"] as const;
export type Dialect = (typeof dialects)[number];

/** Where something was written: a file relative to the root, with `/`, and a JSON pointer into it. */
export interface Origin {
  file: string;
  pointer: string;
}

/**
 * A schema in normal form: the meaning of draft 2020-12, whichever dialect it was written in.
 * `true` is a schema with no keywords. References are resolved, so schemas form a graph, whose
 * cycles all pass through `ref` and into a member of the payload.
 */
export interface Schema {
  origin: Origin;
  /** The schema `false`. */
  never?: true;
  /** Applies beside the other keywords. Dynamic references arrive resolved too. */
  ref?: Definition;

  type?: JsonType[];
  enum?: Json[];
  /** Test with `!== undefined`: `null` is a value. */
  const?: Json;

  minimum?: number | bigint;
  maximum?: number | bigint;
  exclusiveMinimum?: number | bigint;
  exclusiveMaximum?: number | bigint;
  multipleOf?: number | bigint;

  minLength?: number;
  maxLength?: number;
  /** Compile it with `compilePattern`. */
  pattern?: string;
  /** As written. Only a known format is asserted. */
  format?: string;

  prefixItems?: Schema[];
  items?: Schema;
  contains?: Schema;
  minContains?: number;
  maxContains?: number;
  minItems?: number;
  maxItems?: number;
  uniqueItems?: true;
  unevaluatedItems?: Schema;

  properties?: Map<string, Schema>;
  patternProperties?: Map<string, Schema>;
  additionalProperties?: Schema;
  propertyNames?: Schema;
  required?: string[];
  dependentRequired?: Map<string, string[]>;
  dependentSchemas?: Map<string, Schema>;
  minProperties?: number;
  maxProperties?: number;
  unevaluatedProperties?: Schema;

  allOf?: Schema[];
  anyOf?: Schema[];
  oneOf?: Schema[];
  not?: Schema;
  /** With `consequent` and `alternative`: `if`, `then` and `else`. An object with a `then` would pass for a promise. */
  condition?: Schema;
  consequent?: Schema;
  alternative?: Schema;

  title?: string;
  description?: string;
  default?: Json;
  examples?: Json[];
  deprecated?: true;
  /** `x-name` */
  fixedName?: string;
  /** `x-unit` */
  unit?: string;
  /** `x-extensible-enum` */
  extensibleEnum?: string[];
  /** Other annotations (`$comment`, `readOnly`, `x-…`), kept for the schemas that we ship. */
  annotations?: JsonObject;
}

/** A schema that something refers to, or an event's root. Events that share a file share its definitions. */
export interface Definition {
  /** Unique in the catalogue: the file, `#`, and the pointer. */
  key: string;
  /** PascalCase names, best first, all from where it is. `SchemaGraph.names` has the one that an event uses. */
  nameCandidates: string[];
  schema: Schema;
  /** Of its own content and annotations, and the keys that it refers to. */
  hash: string;
}

/** A root schema with all that it reaches. */
export interface SchemaGraph {
  root: Definition;
  /** Every definition reached, the root first and the rest by name, each with a name unique in this graph. */
  names: Map<Definition, string>;
  /** Changes when the content, annotations, name or place of anything in the graph does. For caches. */
  hash: string;
}
