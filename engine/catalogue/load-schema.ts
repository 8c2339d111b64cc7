import { existsSync } from "node:fs";
import { resolve } from "node:path";
import type { Json } from "@eventwright/model/json";
import type { Dialect, SchemaGraph } from "@eventwright/model/schema";
import { discoverFiles } from "./discover.ts";
import { limits } from "./files/limits.ts";
import { isCatalogue } from "./load-catalogue.ts";
import { ProblemList } from "./problem-list.ts";
import type { SchemaDocument } from "./schema/document.ts";
import { buildGraph } from "./schema/graph.ts";
import { Linker } from "./schema/linker.ts";
import { Registry, type SchemaSource } from "./schema/registry.ts";
import { fileAt, readSchemaSource } from "./schema-files.ts";
import { readConfig } from "./settings/config.ts";

export interface LoadSchemaOptions {
  /** Stands for the file in origins and problems. Default: "schema". */
  label?: string;
  /** Default: draft-07. */
  defaultDialect?: Dialect;
  /** The document at an absolute URI that the schema refers to. */
  remote?(uri: string): Json | undefined;
}

/** Reads a schema held in memory into the model, or throws an `InputError`. */
export function loadSchema(value: unknown, options: LoadSchemaOptions = {}): SchemaGraph {
  const { label = "schema", defaultDialect = "draft-07", remote } = options;
  const problems = new ProblemList();
  if (value === undefined || nestsDeeperThan(limits.depth + 2, value)) {
    const message = `This schema is undefined, holds itself, or is nested more than ${limits.depth} levels deep.`;
    problems.addForPath(label, "invalid-schema", message, "Pass a JSON value, with $ref for recursion.");
    problems.throwIfAny();
  }
  const registry = new Registry(defaultDialect, problems, (_, uri) => {
    const document = remote?.(uri);
    return document === undefined ? undefined : { file: uri, url: uri, value: document };
  });
  return link(registry.add({ file: label, url: "memory://schema/", value: value as Json }), registry, problems);
}

/**
 * Reads one schema file from anywhere, or throws an `InputError`. Its references resolve by path, and by `$id` to the
 * shared schemas of the catalogue at `root`, if that is one. Paths in the result are relative to `root`.
 */
export function loadSchemaFile(root: string, file: string): SchemaGraph {
  const problems = new ProblemList(root);
  const registry = new Registry(readConfig(root, problems).defaultDialect, problems, (url) => {
    const path = fileAt(root, url);
    if (path === undefined || !existsSync(resolve(root, path))) return undefined;
    return readSchemaSource(root, path, problems.items) ?? "broken";
  });
  const source = readSchemaSource(root, file, problems.items);
  problems.throwIfAny();
  // Faults elsewhere in the catalogue are not this file's.
  for (const shared of isCatalogue(root) ? discoverFiles(root, new ProblemList()).sharedFiles : []) {
    const sharedSource = readSchemaSource(root, shared, []);
    if (sharedSource) registry.add(sharedSource);
  }
  problems.items.length = 0;
  return link(registry.addPrivately(source as SchemaSource), registry, problems);
}

function link(document: SchemaDocument, registry: Registry, problems: ProblemList): SchemaGraph {
  const linker = new Linker(registry, problems);
  const root = linker.define(document);
  linker.finish();
  const graph = buildGraph(root, ["Payload"], problems);
  problems.throwIfAny();
  return graph;
}

function nestsDeeperThan(depth: number, value: unknown): boolean {
  if (typeof value !== "object" || value === null) return false;
  return depth === 0 || Object.values(value).some((member) => nestsDeeperThan(depth - 1, member));
}
