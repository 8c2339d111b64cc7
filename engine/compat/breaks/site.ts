import type { Json, JsonObject } from "@eventwright/model/json";
import { appendPointer } from "@eventwright/model/pointer";
import type { Schema } from "@eventwright/model/schema";
import { holds } from "../logic/evaluate.ts";
import { childrenOf, declares, declaringParts, type Part, schemasOf } from "../logic/parts.ts";
import type { Translator } from "../logic/translator.ts";
import type { Path } from "../solver/outcome.ts";

/** A place in a payload that one schema, the writer, accepts and the other, the reader, rejects. */
export interface Site {
  value: Json;
  path: Path;
  pointer: string;
  parent: Site | undefined;
  /** What the writer applies to the value. */
  writers: Part[];
}

export function rootSite(payload: Json, writer: Schema, translator: Translator): Site {
  return { value: payload, path: [], pointer: "", parent: undefined, writers: applying([writer], payload, translator) };
}

/** The site of a property or item. Its pointer has `*` unless the reader (`named`) or the writer names it. */
export function childSite(parent: Site, step: string | number, named: boolean, translator: Translator): Site {
  const value = (parent.value as JsonObject)[step] as Json;
  const writers = applying(schemasOf(childrenOf(parent.writers, step, translator.terms)), value, translator);
  const pointer = appendPointer(parent.pointer, named || writerDeclares(parent, step) ? step : "*");
  return { value, path: [...parent.path, step], pointer, parent, writers };
}

export function writerDeclares({ writers }: Site, step: string | number): boolean {
  return writers.some(({ schema }) =>
    typeof step === "string" ? declares(schema, step) : schema.prefixItems?.[step] !== undefined,
  );
}

/** Whether the site is a property that the writer lists under `properties`. */
export function isDeclaredProperty({ parent, path }: Site): boolean {
  const name = path.at(-1);
  return parent !== undefined && typeof name === "string" && writerDeclares(parent, name);
}

export function applying(schemas: Schema[], value: Json, translator: Translator): Part[] {
  return declaringParts(schemas, translator).filter(({ guard }) => holds(guard, value, translator.terms.budget));
}
