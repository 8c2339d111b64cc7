import type { Json } from "@eventwright/model/json";
import { type Definition, type JsonType, jsonTypes, type Schema } from "@eventwright/model/schema";
import { type Branch, branchesOf } from "./branches.ts";
import {
  allowedBy,
  allowedForKey,
  allowsType,
  bearsOnType,
  definitionPart,
  flatten,
  hasStructure,
  jsonTypeOf,
  type Part,
  requiredKeys,
} from "./parts.ts";

/** One way to be valid: a branch of each union, and one JSON type. */
export interface Alternative {
  /** Flattened, with the chosen branches. */
  parts: Part[];
  branches: Branch[];
  /** The unions that the branches were chosen from. */
  decided: Schema[][];
  /** Set when it is no more than a definition. */
  reference?: Definition;
  /** Undefined for a reference, and for any value. */
  type?: JsonType;
  values?: Json[];
  /** Taken for an object because of its `properties`. */
  assumed?: boolean;
}

/** Unions side by side multiply. Past this many alternatives, a further union only adds conditional fields. */
const maxProduct = 64;

/** Multiplies out the unions and the lists of types among the parts. */
export function alternativesOf(members: Part[], branches: Branch[] = [], decided: Schema[][] = []): Alternative[] {
  const parts = flatten(branches.length === 0 ? members : [...members, ...branches]);
  const { types, values } = allowedBy(parts);
  if (types?.length === 0) return [];
  const reference = soleReference(parts, decided, types);
  if (reference) return [{ parts, branches, decided, reference }];

  const product = decided.reduce((size, group) => size * group.length, 1);
  for (const part of parts) {
    for (const group of unionsOf(part.schema)) {
      if (decided.includes(group) || (product > 1 && product * group.length > maxProduct)) continue;
      const options = branchesOf(part, group);
      if (!options.some(shapesType)) continue;
      return options.flatMap((branch) => alternativesOf(members, [...branches, branch], [...decided, group]));
    }
  }

  if (!types) {
    const assumed = parts.some(({ schema }) => schema.properties?.size);
    return [{ parts, branches, decided, type: assumed ? "object" : undefined, assumed }];
  }
  return types
    .filter((type) => type !== "object" || canBeObject(parts))
    .map((type) => ({
      parts,
      branches,
      decided,
      type,
      values: values?.filter((value) => allowsType([type], jsonTypeOf(value))),
    }));
}

export function unionsOf({ oneOf, anyOf }: Schema): Schema[][] {
  return oneOf && anyOf ? [oneOf, anyOf] : oneOf ? [oneOf] : anyOf ? [anyOf] : [];
}

/** A union whose branches only require keys or limit values makes no variants. */
function shapesType(branch: Part): boolean {
  return flatten([branch]).some(({ schema }) => bearsOnType({ ...schema, required: undefined }));
}

function canBeObject(parts: Part[]): boolean {
  return parts.length === 1 || [...requiredKeys(parts)].every((key) => allowedForKey(parts, key).types?.length !== 0);
}

/** The definition that says all that the parts say about the type, if there is one. */
function soleReference(parts: Part[], decided: Schema[][], types: JsonType[] | undefined): Definition | undefined {
  for (const { schema } of parts) {
    if (!schema.ref) continue;
    const target = flatten([definitionPart(schema.ref)]);
    const covered = new Set(target.map((part) => part.schema));
    const others = parts.map((part) => part.schema).filter((other) => !covered.has(other));
    const isOpen = (group: Schema[]): boolean => !decided.includes(group);
    if (others.some((other) => hasStructure(other) || unionsOf(other).some(isOpen))) continue;
    if (!target.every((part) => unionsOf(part.schema).every(isOpen))) continue;
    const narrows = (): boolean => possibleTypes(target).some((type) => !allowsType(types ?? jsonTypes, type));
    if (!others.some((other) => other.type) || !narrows()) return schema.ref;
  }
  return undefined;
}

const possibleCache = new WeakMap<Schema[], JsonType[]>();

/** The JSON types that a value of the flattened parts can have, looking into unions too. */
export function possibleTypes(parts: Part[]): JsonType[] {
  const own = allowedBy(parts).types ?? jsonTypes;
  let types = jsonTypes.filter((type) => allowsType(own, type));
  for (const { schema, place } of parts) {
    for (const group of unionsOf(schema)) {
      const inGroup =
        possibleCache.get(group) ?? group.flatMap((member) => possibleTypes(flatten([{ schema: member, place }])));
      possibleCache.set(group, [...new Set(inGroup)]);
      types = types.filter((type) => inGroup.includes(type));
    }
  }
  return types;
}
