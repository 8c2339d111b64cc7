import type { Json } from "@eventwright/model/json";
import type { JsonType } from "@eventwright/model/schema";

/** The kinds of JSON value, as bits. They do not overlap: a `fraction` is a number that is not an integer. */
export const Kind = { null: 1, boolean: 2, integer: 4, fraction: 8, string: 16, array: 32, object: 64 } as const;
export const numberKinds: number = Kind.integer | Kind.fraction;
export const allKinds = 127;

export function kindOf(value: Json): number {
  if (value === null) return Kind.null;
  if (typeof value === "string") return Kind.string;
  if (typeof value === "boolean") return Kind.boolean;
  if (typeof value === "object") return Array.isArray(value) ? Kind.array : Kind.object;
  return typeof value === "bigint" || Number.isInteger(value) ? Kind.integer : Kind.fraction;
}

export function kindsOfTypes(types: JsonType[]): number {
  let kinds = 0;
  for (const type of types) kinds |= type === "number" ? numberKinds : Kind[type];
  return kinds;
}

/** An inclusive limit, from above or from below. */
export interface Limit {
  limit: number;
  upper: boolean;
}

/** Each operator from `bound` on judges one kind of value and accepts all others, as JSON Schema's keywords do. */
export type Operation =
  | { op: "and"; members: Term[] }
  | { op: "not"; term: Term }
  | { op: "atMostOne"; members: Term[] }
  /** Built when first needed: a recursive reference, or one side of a split into many cases. */
  | { op: "deferred"; force(): Term }
  | { op: "kind" }
  /** By canonical text. */
  | { op: "enum"; values: Map<string, Json> }
  | { op: "bound"; limit: number | bigint; upper: boolean; exclusive: boolean }
  | { op: "multipleOf"; divisor: number | bigint }
  /** The number of characters, items or properties. */
  | ({ op: "size" } & Limit)
  | { op: "pattern"; source: string }
  | { op: "format"; name: string }
  | { op: "item"; index: number; term: Term }
  /** The number of items, from an index on, that satisfy the term. */
  | ({ op: "count"; from: number; term: Term } & Limit)
  | { op: "unique" }
  | { op: "required"; name: string }
  | { op: "property"; name: string; term: Term }
  /** Every property whose name satisfies `names` has a value that satisfies `term`. */
  | { op: "members"; names: Term; term: Term };

/** A statement about a JSON value. Terms of the same structure are the same object. */
export type Term = Operation & {
  id: number;
  /** It rejects every value of the other kinds. */
  mayAccept: number;
  /** It accepts every value of these kinds. */
  mustAccept: number;
  /** Whether a deferred term is anywhere inside it. */
  defers: boolean;
  negation: Term | undefined;
  /** Scratch space of `Terms.and`. */
  mark: number;
};

/** The terms that all hold when this one does, seen through references. */
export function conjuncts(term: Term): Term[] {
  const found = new Set([term]);
  for (const member of found) {
    if (member.op === "deferred") found.add(member.force());
    else if (member.op === "and") for (const inner of member.members) found.add(inner);
  }
  return [...found].filter(({ op }) => op !== "and" && op !== "deferred");
}

/** Whether a value of this kind could satisfy the term, seen through references. */
export function mayAccept(term: Term, kind: number): boolean {
  return conjuncts(term).every((member) => member.mayAccept & kind);
}
