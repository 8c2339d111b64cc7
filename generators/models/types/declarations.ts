/** The types of one event version, named for one language. */
export interface Declarations {
  root: TypeUse;
  classes: ClassDeclaration[];
  enums: EnumDeclaration[];
}

export type TypeUse =
  | { kind: "any" | "null" | "boolean" | "integer" | "number" | "string" }
  | { kind: "class" | "enum"; name: string }
  | { kind: "array" | "map"; of: TypeUse }
  /** No two members have the same JSON type, and `null` comes last. */
  | { kind: "union"; members: TypeUse[] };

export interface ClassDeclaration {
  name: string;
  description?: string;
  attributes: Attribute[];
}

export interface Attribute {
  name: string;
  /** In the payload. */
  key: string;
  type: TypeUse;
  optional: boolean;
  description?: string;
}

export interface EnumDeclaration {
  name: string;
  description?: string;
  cases: { name: string; value: string }[];
}

/** The names that a language, or our own code in it, has a use for. They get a `_` at their end. */
export type ReservedNames = ReadonlySet<string>;

/** The members of a type, with `null` for an attribute that may be absent. */
export function membersOf(type: TypeUse, optional = false): TypeUse[] {
  const members = type.kind === "union" ? type.members : [type];
  const allowsNull = members.some(({ kind }) => kind === "null" || kind === "any");
  return optional && !allowsNull ? [...members, { kind: "null" }] : members;
}
