import { getKey, isJsonObject, type Json, type JsonObject } from "@eventwright/model/json";
import { appendPointer } from "@eventwright/model/pointer";
import type { Dialect } from "@eventwright/model/schema";
import { dialectOf, isAtLeast } from "./dialect.ts";
import { forEachSubschema, keywordsOf } from "./keywords.ts";

/** One schema file, as it was written. */
export interface SchemaDocument {
  file: string;
  url: string;
  /** By pointer: the root, and each subschema with an `$id` of its own. */
  resources: Map<string, Resource>;
}

/** A schema with a base URI, inside which anchors and pointers are looked up. */
export interface Resource {
  document: SchemaDocument;
  pointer: string;
  value: Json;
  dialect: Dialect;
  /** Its `$id` resolved against the file's URL, or that URL. */
  uri: string;
  /** Its `$id` resolved against `catalogueBase`, where teams that write relative ids expect them to meet. */
  alias: string;
  /** The keyword that gave it an id, if one did. */
  idKeyword?: string;
  anchors: Map<string, Target>;
  /** `$recursiveAnchor` is the one named "". */
  dynamicAnchors: Map<string, Target>;
}

/** A place that a reference can name. */
export interface Target {
  resource: Resource;
  pointer: string;
  value: Json;
}

export const catalogueBase = "catalogue://ids/";

/** Resolves a URI reference and drops its fragment. Undefined where it cannot be, as for a path against a URN. */
export function resolveUri(reference: string, base: string): string | undefined {
  const address = reference.split("#", 1)[0] as string;
  if (address === "") return base;
  return URL.canParse(address, base) ? new URL(address, base).href : undefined;
}

/** Finds the ids and anchors of a document. It passes over what is malformed, which the normaliser reports. */
export function indexDocument(
  source: { file: string; url: string; value: Json; dialect: Dialect },
  onRepeatedAnchor: (name: string, first: Target, second: Target) => void,
): SchemaDocument {
  const document: SchemaDocument = { file: source.file, url: source.url, resources: new Map() };

  const open = (value: Json, pointer: string, parent: Pick<Resource, "uri" | "alias" | "dialect">): Resource => {
    const declared = isJsonObject(value) && typeof value.$schema === "string" ? dialectOf(value.$schema) : undefined;
    const dialect = declared && declared !== "unsupported" ? declared : parent.dialect;
    const [idKeyword, id] = isJsonObject(value) ? idOf(value, dialect) : [];
    const resource: Resource = {
      document,
      pointer,
      value,
      dialect,
      uri: resolveUri(id ?? "", parent.uri) ?? parent.uri,
      alias: resolveUri(id ?? "", parent.alias) ?? parent.alias,
      idKeyword: id && !id.startsWith("#") ? idKeyword : undefined,
      anchors: new Map(),
      dynamicAnchors: new Map(),
    };
    document.resources.set(pointer, resource);
    return resource;
  };

  const addAnchor = (name: Json | undefined, target: Target): void => {
    if (typeof name !== "string" || name === "") return;
    const first = target.resource.anchors.get(name);
    if (first) onRepeatedAnchor(name, first, target);
    else target.resource.anchors.set(name, target);
  };

  const visit = (value: Json, pointer: string, parent: Resource): void => {
    if (!isJsonObject(value)) return;
    // Before 2019-09, an id beside `$ref` is ignored like every other sibling.
    const [, id] = value.$ref !== undefined && !isAtLeast(parent.dialect, "2019-09") ? [] : idOf(value, parent.dialect);
    const resource = pointer !== "" && id && !id.startsWith("#") ? open(value, pointer, parent) : parent;
    const keywords = keywordsOf(resource.dialect);
    const target = { resource, pointer, value };
    if (id?.includes("#") && !id.includes("#/")) addAnchor(id.slice(id.indexOf("#") + 1), target);
    if (keywords.has("$anchor")) addAnchor(value.$anchor, target);
    if (keywords.has("$dynamicAnchor") && typeof value.$dynamicAnchor === "string") {
      addAnchor(value.$dynamicAnchor, target);
      resource.dynamicAnchors.set(value.$dynamicAnchor, target);
    }
    if (keywords.has("$recursiveAnchor") && value.$recursiveAnchor === true && pointer === resource.pointer) {
      resource.dynamicAnchors.set("", target);
    }
    for (const keyword in value) {
      forEachSubschema(keywords.get(keyword), value[keyword] as Json, (member, segment) =>
        visit(member, appendPointer(`${pointer}/${keyword}`, ...(segment === undefined ? [] : [segment])), resource),
      );
    }
  };

  visit(source.value, "", open(source.value, "", { uri: source.url, alias: catalogueBase, dialect: source.dialect }));
  return document;
}

function idOf(value: JsonObject, dialect: Dialect): [keyword?: string, id?: string] {
  const keyword = dialect === "draft-04" && value.id !== undefined ? "id" : "$id";
  const id = value[keyword];
  return typeof id === "string" ? [keyword, id] : [];
}

export function rootOf(document: SchemaDocument): Target {
  const resource = document.resources.get("") as Resource;
  return { resource, pointer: "", value: resource.value };
}

/** The target at a path below another. */
export function descend(start: Target, path: string[]): Target | undefined {
  let { resource, pointer, value } = start;
  for (const segment of path) {
    let member: Json | undefined;
    if (Array.isArray(value)) member = /^(?:0|[1-9]\d*)$/.test(segment) ? value[Number(segment)] : undefined;
    else if (isJsonObject(value)) member = getKey(value, segment);
    if (member === undefined) return undefined;
    value = member;
    pointer = appendPointer(pointer, segment);
    resource = resource.document.resources.get(pointer) ?? resource;
  }
  return { resource, pointer, value };
}
