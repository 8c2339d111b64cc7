import { readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { folderNameFault } from "@eventwright/catalogue/discover";
import { ProblemList } from "@eventwright/catalogue/problem-list";
import { readConfig } from "@eventwright/catalogue/settings/config";
import type { Problem } from "@eventwright/model/problem";
import type { NewFiles } from "../create-files.ts";
import { placeAttachments, schemaOfExample } from "./examples.ts";
import { compareRevisions, type Defaults, eventIdOf, kebabCase, majorOf, withExtension } from "./placement.ts";
import { Places } from "./places.ts";
import { rewriteReferences, traceReferences } from "./references.ts";
import { holdsOnlyDefinitions, readSourceFiles, type SourceFile } from "./source-files.ts";

export interface ImportPlan {
  /** From a path in the imported folder to a path from the root. */
  mapping: Map<string, string>;
  files: NewFiles;
  /** Why each other file stays behind. Paths are in the imported folder. */
  problems: Problem[];
}

/** Works out where each file of a folder goes. It writes nothing. */
export function planImport(root: string, source: string, chosen: Omit<Defaults, "fallbackDomain">): ImportPlan {
  const configProblems = new ProblemList(root);
  const { defaultDialect } = readConfig(root, configProblems);
  configProblems.throwIfAny();

  const problems = new ProblemList(source);
  const { schemas, others, readmes } = readSourceFiles(source, root, problems);
  const superseded = findSuperseded(schemas);
  const current = schemas.filter((schema) => !superseded.has(schema));
  const references = traceReferences(current, [...superseded.keys(), ...others], defaultDialect, problems);
  const referenced = new Set(references.filter(({ origin, file }) => origin.file !== file).map(({ file }) => file));

  const hasExample = new Set(others.map((other) => other.isExample && schemaOfExample(other, current)));
  const isShared = (schema: SourceFile): boolean =>
    schema.isShared ||
    holdsOnlyDefinitions(schema) ||
    (referenced.has(schema.file) && schema.revision.length === 0 && !hasExample.has(schema));
  const events = current.filter((schema) => !isShared(schema));
  const shared = [
    ...current.filter(isShared),
    ...[...superseded.keys(), ...others].filter(({ file }) => referenced.has(file)),
  ];

  const defaults = { ...chosen, fallbackDomain: domainFromFolder(source) };
  const places = new Places(root, problems);
  for (const schema of events)
    places.addEvent(schema, eventIdOf(schema.names.length > 0 ? schema.names : [basename(source)], defaults));
  for (const { file } of shared)
    places.add(file, `_shared/${withExtension(file.replace(/^_?(?:common|shared)\//i, ""))}`);

  const textOf = (schema: SourceFile): string => rewriteReferences(schema, references, places.mapping);
  places.dropFaulty(references);
  for (const schema of [...events, ...shared]) places.checkVacant(schema.file, () => textOf(schema));
  places.dropFaulty(references);

  const files: NewFiles = new Map();
  for (const schema of [...events, ...shared]) {
    const destination = places.mapping.get(schema.file);
    if (destination) files.set(destination, textOf(schema));
  }
  const examples = others.filter(({ file }) => !referenced.has(file));
  const { attachments, strays } = placeAttachments(examples, readmes, events, places);
  for (const file of attachments) {
    const contents = readFileSync(join(source, file));
    places.checkVacant(file, () => contents);
    files.set(places.mapping.get(file) as string, contents);
  }
  places.dropFaulty([]);

  const leftBehind = strays.map(
    (file): Problem => ({
      rule: "not-imported",
      severity: "warning",
      file,
      message: "This is neither a schema nor an example of an imported event.",
      fix: "If it is an example, copy it to its event's examples/v<N>/.",
    }),
  );
  for (const [{ file }, newest] of superseded) {
    const message = `Left out, because ${newest.file} is a later revision of the same major version.`;
    if (!referenced.has(file)) leftBehind.push({ rule: "superseded", severity: "note", file, message });
  }
  return { mapping: places.mapping, files, problems: [...problems.items, ...leftBehind] };
}

/** Each older revision, with the newest of its major version. */
function findSuperseded(schemas: SourceFile[]): Map<SourceFile, SourceFile> {
  const keyOf = (schema: SourceFile): string => `${schema.names.join("/")} ${majorOf(schema)}`;
  const versioned = schemas
    .filter(({ revision }) => revision.length > 0)
    .sort((a, b) => compareRevisions(a.revision, b.revision));
  const newest = new Map(versioned.map((schema) => [keyOf(schema), schema]));
  const pairs = versioned.map((schema) => [schema, newest.get(keyOf(schema)) as SourceFile] as const);
  return new Map(pairs.filter(([schema, latest]) => compareRevisions(schema.revision, latest.revision) < 0));
}

function domainFromFolder(source: string): string {
  const name = kebabCase(basename(source))
    .replace(/(?:^|-)(?:json-)?(?:schemas?|events?)(?=-|$)/g, "")
    .replace(/^-/, "");
  return folderNameFault(name, true) ? "main" : name;
}
