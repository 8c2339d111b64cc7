import type { Json } from "@eventwright/model/json";
import type { Definition, JsonType, Schema } from "@eventwright/model/schema";

/** The types of one event version. */
export interface Shapes {
  root: Type;
  /** The types to declare: the root first, the rest by name. Any other type is written in place; no cycle avoids these. */
  names: Map<Type, string>;
}

/** What a value can be. Events that share a definition share its types, whatever each calls them. */
export interface Type {
  readonly shape: Shape;
  /** Whether `null` is allowed beside the shape. Always false for `any` and `null`; a reference's target has its own. */
  readonly nullable: boolean;
  /** Set on the type of a whole definition. */
  readonly definition?: Definition;
  readonly place: Place;
  /** Where it was written. For a merged type, the first of its schemas. */
  readonly schema: Schema;
  readonly description?: string;
  readonly deprecated?: true;
}

/** Where a type is, in the words that name it. */
export interface Place {
  owner: Definition;
  /** The nearest `x-name` on the way from the owner, which replaces the owner's name. */
  fixedName?: string;
  /** From there: property keys as written, variant labels, `item` and `value`. */
  path: string[];
}

export type Shape =
  | { kind: "any" | "never" | "null" | "boolean" | "number" }
  | ReferenceShape
  | StringShape
  | IntegerShape
  | EnumShape
  | ArrayShape
  | TupleShape
  | MapShape
  | ObjectShape
  | UnionShape;

export interface ReferenceShape {
  kind: "reference";
  /** A definition's type. */
  target: Type;
}

export interface StringShape {
  kind: "string";
  format?: string;
  /** Today's values, of a string that may be any other too. */
  knownValues?: string[];
}

export interface IntegerShape {
  kind: "integer";
  format?: string;
  /** Inclusive. */
  minimum?: bigint;
  maximum?: bigint;
}

/** One or more literal values of one JSON type. Mixed values make a union of these. */
export interface EnumShape {
  kind: "enum";
  type: Exclude<JsonType, "null">;
  values: Json[];
}

export interface ArrayShape {
  kind: "array";
  items: Type;
  minItems: number;
}

export interface TupleShape {
  kind: "tuple";
  items: Type[];
  /** The items from this position on may be missing. */
  minItems: number;
  /** Of further items. Undefined when there can be none. */
  rest?: Type;
}

/** An object that declares no property. */
export interface MapShape {
  kind: "map";
  values: Type;
}

export interface ObjectShape {
  kind: "object";
  fields: Field[];
  /** Of undeclared properties. Undefined when there can be none. */
  rest?: Type;
  /** The schema has `properties` and no `type`, so every value that is no object is valid too. */
  assumed: boolean;
}

export interface Field {
  key: string;
  type: Type;
  required: boolean;
  /**
   * Declared only under `then`, `else` or `dependentSchemas`. Where that does not apply the key counts as undeclared,
   * and may hold what `type` does not allow.
   */
  conditional: boolean;
  /** Written at the property, not at what it refers to. */
  description?: string;
  deprecated?: true;
}

/** Two or more variants. They may overlap, as those of `anyOf` do. */
export interface UnionShape {
  kind: "union";
  variants: Variant[];
  /** A required property whose value tells apart the variants that can be objects. */
  discriminator?: string;
}

export interface Variant {
  /** PascalCase, from its name, title, constant field or JSON type. Nearly always unique in its union. */
  label: string;
  type: Type;
  /** The JSON types that its valid values can have. `number` includes `integer`. */
  jsonTypes: JsonType[];
  /** The values of the union's discriminator that select it. */
  tags?: Json[];
  /** A valid value of the union fits this variant if it is of `jsonTypes` and valid against all of these. */
  conditions: Schema[];
}
