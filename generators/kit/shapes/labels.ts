import { hashOf } from "@eventwright/model/hash";
import { canonicalJson, type Json } from "@eventwright/model/json";
import { toJsonSchema } from "@eventwright/model/json-schema";
import { compareText, pascalCase } from "@eventwright/model/text";
import {
  allowedBy,
  allowedForKey,
  declaredKeys,
  definitionPart,
  flatten,
  hasStructure,
  innerPart,
  type Part,
  requiredKeys,
} from "./parts.ts";

/** A label spells out no more required keys than this. */
const maxKeysInLabel = 3;

/**
 * Each of a union's flattened branches takes the first kind of label that it has and that no other branch wants too.
 * What is required comes before what is optional, so that a new optional property renames as little as possible.
 */
export function labelsOf(branches: Part[][], requiredOfAll: string[]): (string | undefined)[] {
  const named = branches.filter((parts) => allowedBy(parts).types?.join() !== "null");
  if (named.length < 2) return [];
  const required = named.map((parts) => new Set([...requiredKeys(parts), ...requiredOfAll]));
  const declared = named.map((parts) => new Set([...requiredKeys(parts), ...declaredKeys(parts)]));
  const tags = named.map((parts, index) => tagFields(parts, required[index] as Set<string>));
  const kinds: ((parts: Part[], index: number) => string | undefined)[] = [
    ([own]) => own?.schema.fixedName,
    ([own]) => own?.schema.title,
    wholeReferenceLabel,
    (_, index) => tagLabel(tags, index),
    (parts) => parts.find(({ schema }) => schema.ref)?.schema.ref?.nameCandidates[0],
    typeLabel,
    (_, index) => ownKeyLabel(required, index),
    (parts) => allKeysLabel(requiredKeys(parts)),
    itemLabel,
    typeLabel,
    (_, index) => ownKeyLabel(declared, index),
    typeLabel,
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

/** A definition that the branch only extends is often a base, which the next variant will extend too. */
function wholeReferenceLabel(parts: Part[]): string | undefined {
  const target = parts.find(({ schema }) => schema.ref)?.schema.ref;
  if (!target) return undefined;
  const covered = new Set(flatten([definitionPart(target)]).map(({ schema }) => schema));
  const isExtended = parts.some(({ schema }) => !covered.has(schema) && hasStructure(schema));
  return isExtended ? undefined : target.nameCandidates[0];
}

function typeLabel(parts: Part[]): string | undefined {
  return allowedBy(parts).types?.find((type) => type !== "null");
}

/** A property that is a constant, or a required enum. Its values are sorted. */
interface TagField {
  key: string;
  values: Json[];
  isRequired: boolean;
}

function tagFields(parts: Part[], required: Set<string>): TagField[] {
  return [...declaredKeys(parts)].sort().flatMap((key) => {
    const { values = [] } = allowedForKey(parts, key);
    const isRequired = required.has(key);
    const isTag = values.length === 1 || (values.length > 1 && isRequired);
    return isTag
      ? { key, values: values.toSorted((a, b) => compareText(canonicalJson(a), canonicalJson(b))), isRequired }
      : [];
  });
}

/** From values that no other branch has, preferring a key that most branches fix, and then a required one. */
function tagLabel(tags: TagField[][], index: number): string | undefined {
  const others = tags.filter((_, position) => position !== index).flat();
  const rivalsOf = ({ key }: TagField): TagField[] => others.filter((other) => other.key === key);
  const own = (tags[index] ?? []).filter((tag) => {
    const rivals = rivalsOf(tag);
    // An enum that no other branch has is ordinary data.
    if (rivals.length === 0) return tag.values.length === 1;
    return rivals.every((rival) => !rival.values.some((value) => tag.values.includes(value)));
  });
  const [best] = own.sort(
    (a, b) =>
      rivalsOf(b).length - rivalsOf(a).length ||
      Number(b.isRequired) - Number(a.isRequired) ||
      Number(a.values.length > 1) - Number(b.values.length > 1),
  );
  if (!best) return undefined;
  const value = best.values[0] as Json;
  if (typeof value === "string" && /^[A-Za-z]/.test(value)) return value;
  const text = canonicalJson(value);
  return `${best.key} ${pascalCase(text) ? text : shortHash(text)}`;
}

function ownKeyLabel(keys: Set<string>[], index: number): string | undefined {
  const isOwn = (key: string): boolean => keys.every((other, position) => position === index || !other.has(key));
  const key = [...(keys[index] ?? [])].sort().find(isOwn);
  return key && `With${pascalCase(key)}`;
}

function allKeysLabel(keys: Set<string>): string | undefined {
  if (keys.size === 0) return undefined;
  const sorted = [...keys].sort();
  if (keys.size <= maxKeysInLabel) return `With${sorted.map(pascalCase).join("And")}`;
  return `Object${shortHash(JSON.stringify(sorted))}`;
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
  return pascalCase(allowedBy(parts).types?.at(-1) ?? "variant") + shortHash(content);
}

function shortHash(text: string): string {
  return hashOf(text).slice(0, 4).toUpperCase();
}
