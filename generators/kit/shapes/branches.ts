import { hashOf } from "@eventwright/model/hash";
import { canonicalJson, type Json } from "@eventwright/model/json";
import { toJsonSchema } from "@eventwright/model/json-schema";
import type { Schema } from "@eventwright/model/schema";
import { pascalCase } from "@eventwright/model/text";
import { allowedBy, allowedForKey, declaredKeys, flatten, innerPart, type Part, requiredKeys } from "./parts.ts";

/** A member of `oneOf` or `anyOf`. It has no label if it is the only one beside `null`. */
export interface Branch extends Part {
  label?: string;
}

const cache = new WeakMap<Schema[], (string | undefined)[]>();

export function branchesOf(parent: Part, group: Schema[]): Branch[] {
  const labels = cache.get(group) ?? labelsOf(group.map((schema) => flatten([{ schema, place: parent.place }])));
  cache.set(group, labels);
  return group.map((schema, index) => {
    const label = labels[index];
    return { ...(parent.options?.[index] ?? innerPart(parent, schema, label)), label };
  });
}

/** Each branch takes the first kind of label that it has and that no other branch wants too. */
function labelsOf(branches: Part[][]): (string | undefined)[] {
  const named = branches.filter((parts) => allowedBy(parts).types?.join() !== "null");
  if (named.length < 2) return [];
  const constants = named.map(constantFields);
  const keys = named.map((parts) => new Set([...requiredKeys(parts), ...declaredKeys(parts)]));
  const kinds: ((parts: Part[], index: number) => string | undefined)[] = [
    ([own]) => own?.schema.fixedName,
    ([own]) => own?.schema.title,
    (parts) => parts.find(({ schema }) => schema.ref)?.schema.ref?.nameCandidates[0],
    (_, index) => constantLabel(constants, index),
    (parts) => allowedBy(parts).types?.find((type) => type !== "null"),
    (parts, index) => keyLabel(requiredKeys(parts), keys, index),
    (parts, index) => keyLabel(declaredKeys(parts), keys, index),
    (parts) => itemLabel(parts),
  ];

  const labels = new Map<Part[], string>();
  for (const kind of kinds) {
    const wanted = named.map((parts, index) => labels.get(parts) ?? pascalCase(kind(parts, index) ?? ""));
    const claims = new Map<string, number>();
    for (const label of wanted) claims.set(label.toLowerCase(), (claims.get(label.toLowerCase()) ?? 0) + 1);
    for (const [index, label] of wanted.entries()) {
      if (label && claims.get(label.toLowerCase()) === 1) labels.set(named[index] as Part[], label);
    }
    if (labels.size === named.length) break;
  }
  return branches.map((parts) => (named.includes(parts) ? (labels.get(parts) ?? contentLabel(parts)) : undefined));
}

function constantFields(parts: Part[]): Map<string, Json> {
  const constants = new Map<string, Json>();
  for (const key of [...declaredKeys(parts)].sort()) {
    const { values } = allowedForKey(parts, key);
    if (values?.length === 1) constants.set(key, values[0] as Json);
  }
  return constants;
}

/** From a constant that no other branch has, preferring a key that they all fix. */
function constantLabel(constants: Map<string, Json>[], index: number): string | undefined {
  const own = [...(constants[index] ?? [])].filter(([key, value]) =>
    constants.every((other, position) => position === index || other.get(key) !== value),
  );
  const [key, value] = own.find(([key]) => constants.every((other) => other.has(key))) ?? own[0] ?? [];
  if (value === undefined) return undefined;
  return typeof value === "string" && /^[A-Za-z]/.test(value) ? value : `${key} ${canonicalJson(value)}`;
}

function keyLabel(own: Set<string>, keys: Set<string>[], index: number): string | undefined {
  const key = [...own].sort().find((key) => keys.every((other, position) => position === index || !other.has(key)));
  return key && `With${pascalCase(key)}`;
}

function itemLabel(parts: Part[]): string | undefined {
  const parent = parts.find(({ schema }) => schema.items);
  if (!parent?.schema.items) return undefined;
  const { items } = parent.schema;
  const name = items.ref?.nameCandidates[0] ?? allowedBy(flatten([innerPart(parent, items)])).types?.[0];
  return name && `${name} array`;
}

function contentLabel(parts: Part[]): string {
  const refTo = ({ nameCandidates }: { nameCandidates: string[] }): string => nameCandidates[0] as string;
  const content = canonicalJson(toJsonSchema((parts[0] as Part).schema, { refTo, annotations: false }));
  return pascalCase(allowedBy(parts).types?.at(-1) ?? "variant") + hashOf(content).slice(0, 4).toUpperCase();
}
