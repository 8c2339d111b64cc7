import { canonicalJson, type Json } from "@eventwright/model/json";
import { pointerSegments } from "@eventwright/model/pointer";
import type { Dialect, Origin } from "@eventwright/model/schema";
import { closest } from "@eventwright/model/text";
import type { ProblemList } from "../problem-list.ts";
import {
  catalogueBase,
  descend,
  indexDocument,
  type Resource,
  resolveUri,
  rootOf,
  type SchemaDocument,
  type Target,
} from "./document.ts";
import { officialMetaSchema } from "./meta-schemas.ts";

export interface SchemaSource {
  file: string;
  url: string;
  value: Json;
}

/**
 * Opens a document that is not known yet, given the reference resolved as a path and as an id. "broken" is a file
 * whose fault is already reported, and "outside" a path that may not be read.
 */
export type FileOpener = (url: string, uri: string) => SchemaSource | "broken" | "outside" | undefined;

/** Knows every schema document, and finds what a `$ref` names. */
export class Registry {
  readonly #byUrl = new Map<string, SchemaDocument>();
  readonly #byId = new Map<string, Resource>();
  readonly #byAlias = new Map<string, Resource[]>();
  readonly #dialect: Dialect;
  readonly #problems: ProblemList;
  readonly #open: FileOpener;

  constructor(defaultDialect: Dialect, problems: ProblemList, open: FileOpener = () => undefined) {
    this.#dialect = defaultDialect;
    this.#problems = problems;
    this.#open = open;
  }

  /** Adds a document that only its path reaches, so that its ids depend on no order of loading. */
  addPrivately(source: SchemaSource): SchemaDocument {
    const document = indexDocument({ ...source, dialect: this.#dialect }, (name, first, second) =>
      this.#reportRepeat(`anchor ${JSON.stringify(name)}`, first, second),
    );
    this.#byUrl.set(source.url, document);
    const seen = new Map<string, Resource>();
    for (const resource of document.resources.values()) this.#claimId(seen, resource);
    return document;
  }

  /** Adds a document that other documents can name by its ids. */
  add(source: SchemaSource): SchemaDocument {
    const document = this.addPrivately(source);
    for (const resource of document.resources.values()) {
      if (this.#claimId(this.#byId, resource) && resource.alias.startsWith(catalogueBase)) {
        this.#byAlias.set(resource.alias, [...(this.#byAlias.get(resource.alias) ?? []), resource]);
      }
    }
    return document;
  }

  /** The custom meta-schema that a `$schema` names, if it is at hand. */
  metaSchema(written: string): Json | undefined {
    const uri = resolveUri(written, catalogueBase) ?? "";
    const source = this.#byId.get(uri) ?? this.#open("", uri);
    return typeof source === "object" ? source.value : undefined;
  }

  /** The target of a reference. If there is none, the problem is reported at the origin. */
  resolve(reference: string, from: Resource, origin: Origin): Target | undefined {
    const fail = (rule: string, reason: string, fix: string): undefined => {
      this.#problems.add(origin, rule, `The reference ${JSON.stringify(reference)} ${reason}.`, fix);
    };
    const found = this.#findResource(reference, from);
    if (found === "broken") return undefined;
    if (found === "outside") {
      return fail(
        "ref-outside-catalogue",
        "leaves the catalogue",
        "Copy that schema to schemas/_shared/, and refer to the copy.",
      );
    }
    if (found === undefined) {
      return /^[a-z][a-z0-9+.-]+:/i.test(reference)
        ? fail(
            "ref-remote",
            "is the $id of no schema in the catalogue, and nothing is fetched",
            "Save that schema in schemas/_shared/, with this address as its $id.",
          )
        : fail("ref-not-found", "names no file and no $id", "Give a path from this file, or a schema's $id.");
    }
    if (Array.isArray(found)) {
      const files = found.map(({ document }) => document.file).join(" or ");
      return fail("ref-ambiguous", `could mean ${files}`, "Refer to one of them by its path.");
    }
    const fragment = decodeFragment(reference);
    const start = { resource: found, pointer: found.pointer, value: found.value };
    const isPointer = fragment === "" || fragment.startsWith("/");
    const target = isPointer ? descend(start, pointerSegments(fragment)) : found.anchors.get(fragment);
    return (
      target ?? fail("ref-not-found", `points to nothing in ${found.document.file}`, suggestPointer(start, fragment))
    );
  }

  /** By `$id` as the specification says, then by file path, then by a relative `$id` anywhere in the catalogue. */
  #findResource(reference: string, from: Resource): Resource | Resource[] | "broken" | "outside" | undefined {
    if (reference === "" || reference.startsWith("#")) return from;
    const uri = resolveUri(reference, from.uri) ?? "";
    for (const resource of from.document.resources.values()) if (resource.uri === uri) return resource;
    const byId = this.#byId.get(uri);
    if (byId) return byId;

    const url = resolveUri(reference, from.document.url) ?? "";
    const file = this.#byUrl.get(url) ?? this.#openUnknown(uri, url);
    if (typeof file === "object") return rootOf(file).resource;

    for (const base of [from.alias, catalogueBase]) {
      const matches = this.#byAlias.get(resolveUri(reference, base) ?? "");
      if (!matches) continue;
      const differ = matches.length > 1 && new Set(matches.map(({ value }) => canonicalJson(value))).size > 1;
      return differ ? matches : matches[0];
    }
    return file;
  }

  #openUnknown(uri: string, url: string): SchemaDocument | "broken" | "outside" | undefined {
    const value = officialMetaSchema(uri);
    const source = value ? { file: uri, url: uri, value } : this.#open(url, uri);
    return typeof source === "object" ? (this.#byUrl.get(source.url) ?? this.addPrivately(source)) : source;
  }

  /** Whether the resource is the first with its id. */
  #claimId(claimed: Map<string, Resource>, resource: Resource): boolean {
    if (!resource.idKeyword) return false;
    const first = claimed.get(resource.uri);
    if (first) {
      const id = (resource.value as Record<string, Json>)[resource.idKeyword];
      this.#reportRepeat(`$id ${JSON.stringify(id)}`, { ...first, resource: first }, { ...resource, resource });
    } else {
      claimed.set(resource.uri, resource);
    }
    return !first;
  }

  /** Two identical schemas under one name are one schema, as when a bundler inlines a file twice. */
  #reportRepeat(name: string, first: Target, second: Target): void {
    if (canonicalJson(first.value) === canonicalJson(second.value)) return;
    const message = `The ${name} also names a different schema, at ${this.#problems.place(originOf(first))}.`;
    this.#problems.add(originOf(second), "duplicate-id", message, "Change or remove one of the two.");
  }
}

export function originOf({ resource, pointer }: Target): Origin {
  return { file: resource.document.file, pointer };
}

export function decodeFragment(reference: string): string {
  const fragment = reference.includes("#") ? reference.slice(reference.indexOf("#") + 1) : "";
  try {
    return decodeURIComponent(fragment);
  } catch {
    return fragment;
  }
}

function suggestPointer(start: Target, fragment: string): string {
  const path = pointerSegments(fragment);
  const parent = descend(start, path.slice(0, -1))?.value;
  const meant = typeof parent === "object" && parent !== null && closest(path.at(-1) ?? "", Object.keys(parent));
  return meant ? `Did you mean ${JSON.stringify(meant)}?` : "Correct the part after #.";
}
