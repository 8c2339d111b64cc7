import type { Type, UnionShape, Variant } from "@eventwright/kit/shapes/shape";
import { resolve } from "@eventwright/kit/shapes/walk";
import { stringifyJson } from "@eventwright/model/json";
import type { Schema } from "@eventwright/model/schema";
import { applyingSchemas } from "./applying-schemas.ts";

/** One row below a value. */
export interface Member {
  kind: "field" | "variant" | "position" | "rest";
  name: string;
  type: Type;
  presence?: "required" | "optional" | "conditional";
  description?: string;
  deprecated?: true;
  /** For a field, every schema that declares it. Its type remembers only one of those that `allOf` merges. */
  declarations?: Schema[];
  /** For a variant, what selects it: `kind = "card"`. */
  selector?: string;
}

/** A type, then the items or values inside it, for as long as those are arrays or maps. */
export function layersOf(type: Type): Type[] {
  const layers = [type];
  const seen = new Set<Type>();
  for (const layer of layers) {
    const { type: target } = resolve(layer);
    const { shape } = target;
    if (seen.has(target)) break;
    seen.add(target);
    if (shape.kind === "array") layers.push(shape.items);
    if (shape.kind === "map") layers.push(shape.values);
  }
  return layers;
}

/** The type whose members are shown below a value: for an array of `LineItem`, that is `LineItem`. */
export function holderOf(type: Type): Type {
  return resolve(layersOf(type).at(-1) as Type).type;
}

export function membersOf(holder: Type): Member[] {
  const { shape } = holder;
  switch (shape.kind) {
    case "object": {
      const schemas = applyingSchemas(holder);
      return [
        ...shape.fields.map(({ key, type, required, conditional, description, deprecated }): Member => {
          const presence = required ? "required" : conditional ? "conditional" : "optional";
          const declarations = schemas.flatMap(({ properties }) => properties?.get(key) ?? []);
          return { kind: "field", name: key, type, presence, description, deprecated, declarations };
        }),
        ...restOf(shape.rest, "other properties"),
      ];
    }
    case "tuple":
      return [
        ...shape.items.map((type, index): Member => {
          const presence = index < shape.minItems ? "required" : "optional";
          return { kind: "position", name: `[${index}]`, type, presence };
        }),
        ...restOf(shape.rest, "further items"),
      ];
    case "union":
      return shape.variants.map((variant) => variantMember(shape, variant));
    default:
      return [];
  }
}

function restOf(type: Type | undefined, name: string): Member[] {
  return type && type.shape.kind !== "any" ? [{ kind: "rest", name, type }] : [];
}

function variantMember({ discriminator }: UnionShape, { label, type, tags }: Variant): Member {
  const values = tags?.map((tag) => stringifyJson(tag)).join(" or ");
  return { kind: "variant", name: label, type, selector: values && `${discriminator} = ${values}` };
}

/** Extends a path such as `items[].sku`, which is how consumers' files name a field. */
export function memberPath(parent: string, { kind, name }: Member): string {
  if (kind === "variant") return `${parent}(${name})`;
  if (kind === "position") return parent + name;
  return `${parent && `${parent}.`}${kind === "rest" ? "*" : name}`;
}

/** The path of a value's holder. */
export function innerPath(path: string, type: Type): string {
  const steps = layersOf(type).map((layer) => (resolve(layer).type.shape.kind === "array" ? "[]" : ".*"));
  return path + steps.slice(0, -1).join("");
}
