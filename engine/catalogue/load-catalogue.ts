import { existsSync, statSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import type { Catalogue, Domain, EventVersion } from "@eventwright/model/catalogue";
import { eventTypeName, schemasDirectory } from "@eventwright/model/layout";
import { inputError } from "@eventwright/model/problem";
import type { Definition, Dialect } from "@eventwright/model/schema";
import { compareText } from "@eventwright/model/text";
import { checkAcrossEvents, type PlacedEvent } from "./clashes.ts";
import { type CatalogueFiles, discoverFiles } from "./discover.ts";
import { ProblemList } from "./problem-list.ts";
import { releasedVersions } from "./released-versions.ts";
import { buildGraph } from "./schema/graph.ts";
import { Linker } from "./schema/linker.ts";
import { Registry } from "./schema/registry.ts";
import { fileAt, readSchemaSource } from "./schema-files.ts";
import { readConfig } from "./settings/config.ts";
import { readMetadata } from "./settings/metadata.ts";

export function isCatalogue(root: string): boolean {
  return (
    statSync(root, { throwIfNoEntry: false })?.isDirectory() === true &&
    statSync(join(root, schemasDirectory), { throwIfNoEntry: false })?.isDirectory() === true
  );
}

export function requireCatalogue(root: string): void {
  if (isCatalogue(root)) return;
  const above = catalogueAbove(resolve(root));
  throw inputError({
    rule: "no-catalogue",
    message: `There is no ${schemasDirectory}/ folder in ${root}.`,
    fix: above
      ? `There is one in ${above}. Run this there, or name it with --root.`
      : "Name the catalogue with --root, or start one:  eventwright init",
  });
}

function catalogueAbove(folder: string): string | undefined {
  const parent = dirname(folder);
  if (parent === folder) return undefined;
  return existsSync(join(parent, schemasDirectory)) ? parent : catalogueAbove(parent);
}

/** Reads a catalogue into the model, or throws an `InputError` with every problem in it. */
export function loadCatalogue(directory: string): Catalogue {
  const root = resolve(directory);
  requireCatalogue(root);
  const problems = new ProblemList(root);
  const config = readConfig(root, problems);
  const files = discoverFiles(root, problems);
  const roots = linkSchemas(root, files, config.defaultDialect, problems);

  const placed = readMetadata(root, files.events, config, problems).map(({ event, typeOrigin }): PlacedEvent => {
    const definition = roots.get(event.schemaFile) ?? unreadable(event.schemaFile);
    const typeName = (definition.schema.fixedName && definition.nameCandidates[0]) || eventTypeName(event.name);
    const graph = buildGraph(definition, [typeName, `${typeName}V${event.version}`], problems);
    return { event: { ...event, typeName, graph }, typeOrigin };
  });
  placed.sort((a, b) => compareText(a.event.id, b.event.id) || a.event.version - b.event.version);
  checkAcrossEvents(placed, config, problems);
  problems.throwIfAny();

  const events = placed.map(({ event }) => event);
  return { root, config, domains: groupByDomain(root, events), events };
}

/** The root definition of each schema file that could be read. */
function linkSchemas(
  root: string,
  files: CatalogueFiles,
  dialect: Dialect,
  problems: ProblemList,
): Map<string, Definition> {
  const registry = new Registry(dialect, problems, (url) => {
    const file = fileAt(root, url);
    if (file === undefined) return undefined;
    if (!file.startsWith(`${schemasDirectory}/`)) return "outside";
    return files.allFiles.has(file) ? (readSchemaSource(root, file, problems.items) ?? "broken") : undefined;
  });
  const linker = new Linker(registry, problems);
  const roots = new Map<string, Definition>();
  for (const file of [...files.sharedFiles, ...files.events.flatMap(({ schemaFiles }) => [...schemaFiles.values()])]) {
    const source = readSchemaSource(root, file, problems.items);
    if (source) roots.set(file, linker.define(registry.add(source)));
  }
  linker.finish();
  return roots;
}

/** Stands in for a file whose problem is already reported, so that the event's other problems are found too. */
function unreadable(file: string): Definition {
  return { key: `${file}#`, nameCandidates: [], schema: { origin: { file, pointer: "" } }, hash: "" };
}

function groupByDomain(root: string, events: EventVersion[]): Domain[] {
  const domains = new Map<string, Domain>();
  for (const event of events) {
    let domain = domains.get(event.domain);
    if (!domain) {
      domain = { name: event.domain, version: releasedVersions(root, event.domain).at(-1) ?? "0.0.0", events: [] };
      domains.set(event.domain, domain);
    }
    domain.events.push(event);
  }
  return [...domains.values()].sort((a, b) => compareText(a.name, b.name));
}
