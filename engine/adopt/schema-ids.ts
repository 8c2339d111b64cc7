import { isJsonObject, type Json, type JsonObject } from "@eventwright/model/json";
import { appendPointer } from "@eventwright/model/pointer";

/** A keyword that holds an address: an `$id` or a `$ref`. */
export interface AddressSite {
  holder: JsonObject;
  keyword: string;
  pointer: string;
  address: string;
  /** With its `#`, or empty. */
  fragment: string;
}

function siteAt(holder: JsonObject, keyword: string, parent: string): AddressSite | undefined {
  const written = holder[keyword];
  if (typeof written !== "string") return undefined;
  const [address] = written.split("#");
  if (!address) return undefined;
  return { holder, keyword, pointer: appendPointer(parent, keyword), address, fragment: written.slice(address.length) };
}

export function rootId(schema: Json): AddressSite | undefined {
  return isJsonObject(schema) ? (siteAt(schema, "$id", "") ?? siteAt(schema, "id", "")) : undefined;
}

/** Each `$ref` that is more than a fragment. */
export function* addressedReferences(value: Json, pointer: string = ""): Generator<AddressSite> {
  if (typeof value !== "object" || value === null) return;
  const site = isJsonObject(value) && siteAt(value, "$ref", pointer);
  if (site) yield site;
  for (const [key, member] of Object.entries(value)) yield* addressedReferences(member, appendPointer(pointer, key));
}

/** One version's id or wire type, made another's. Only its last segment changes, so relative references still resolve. */
export function nameForVersion(name: string, from: number, to: number): string {
  const versionMark = new RegExp(`(?<=^|[^A-Za-z])v${from}(?!\\d)(?=[^/]*$)`);
  if (versionMark.test(name)) return name.replace(versionMark, `v${to}`);
  return name.replace(/(?:(?:\.schema)?\.(?:json|ya?ml))?$/, (extension) => `.v${to}${extension}`);
}
