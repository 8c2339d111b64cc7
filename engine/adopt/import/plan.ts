import { readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { folderNameFault } from "@eventwright/catalogue/discover";
import { ProblemList } from "@eventwright/catalogue/problem-list";
import { readConfig } from "@eventwright/catalogue/settings/config";
import type { Problem } from "@eventwright/model/problem";
import type { NewFiles } from "../create-files.ts";
import { placeAttachments } from "./examples.ts";
import { type Defaults, eventIdOf, kebabCase, withExtension } from "./placement.ts";
import { Places } from "./places.ts";
import { type Reference, rewriteReferences, traceReferences } from "./references.ts";
import { separateRepeatedIds } from "./repeated-ids.ts";
import { findEvents, findSuperseded } from "./roles.ts";
import { readSourceFiles, type SourceFile, sharedSchemasIn } from "./source-files.ts";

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
  const { schemas, others, companions } = readSourceFiles(source, root, problems);
  const superseded = findSuperseded(schemas);
  const current = schemas.filter((schema) => !superseded.has(schema));
  const changedIds = separateRepeatedIds(current);
  const loadedIfNamed = [...superseded.keys(), ...others];
  const references = traceReferences(current, loadedIfNamed, sharedSchemasIn(root), defaultDialect, problems);
  const referenced = new Set(references.filter(({ origin, file }) => origin.file !== file).map(({ file }) => file));

  const events = findEvents(current, others, referenced);
  const shared = [
    ...current.filter((schema) => !events.includes(schema)),
    ...loadedIfNamed.filter(({ file }) => referenced.has(file)),
  ];
  const places = new Places(root, problems);
  const defaults = { ...chosen, fallbackDomain: domainFromFolder(source) };
  for (const schema of events) {
    const names = schema.names.length > 0 ? schema.names : [basename(source)];
    places.addEvent(schema, eventIdOf(names, defaults));
  }
  for (const { file } of shared) {
    places.add(file, `_shared/${withExtension(file.replace(/^_?(?:common|shared)\//i, ""))}`);
  }
  const files = copySchemas([...events, ...shared], references, places);

  const examples = others.filter(({ file }) => !referenced.has(file));
  const { attachments, strays } = placeAttachments(examples, companions, events, places);
  const payloads = new Map(examples.filter(({ isUnwrapped }) => isUnwrapped).map(({ file, text }) => [file, text]));
  for (const file of attachments) {
    const contents = payloads.get(file) ?? readFileSync(join(source, file));
    places.checkVacant(file, () => contents);
    files.set(places.mapping.get(file) as string, contents);
  }
  places.dropFaulty([]);

  const leftOut = [...superseded].filter(([{ file }]) => !referenced.has(file));
  const remarks = [...changedIds, ...strays.map(strayWarning), ...leftOut.map(supersededNote)];
  return { mapping: places.mapping, files, problems: [...problems.items, ...remarks] };
}

/** The text at each place that is still given out once those with a problem are taken back. */
function copySchemas(schemas: SourceFile[], references: Reference[], places: Places): NewFiles {
  const textOf = (schema: SourceFile): string => rewriteReferences(schema, references, places.mapping);
  // A text can only be written once all that it refers to has a place.
  places.dropFaulty(references);
  for (const schema of schemas) places.checkVacant(schema.file, () => textOf(schema));
  places.dropFaulty(references);

  const files: NewFiles = new Map();
  for (const schema of schemas) {
    const destination = places.mapping.get(schema.file);
    if (destination) files.set(destination, textOf(schema));
  }
  return files;
}

function strayWarning(file: string): Problem {
  const message = "This is neither a schema nor a valid example of an imported event.";
  const fix = "If it is an example, copy it to its event's examples/v<N>/.";
  return { rule: "not-imported", severity: "warning", file, message, fix };
}

function supersededNote([{ file, isAlias }, newest]: [SourceFile, SourceFile]): Problem {
  const reason = isAlias ? "the newest version with a number" : "the newest revision of the same major version";
  return { rule: "superseded", severity: "note", file, message: `Left out, because ${newest.file} is ${reason}.` };
}

function domainFromFolder(source: string): string {
  const name = kebabCase(basename(source))
    .replace(/(?:^|-)(?:json-)?(?:schemas?|events?)(?=-|$)/g, "")
    .replace(/^-/, "");
  return folderNameFault(name, true) ? "main" : name;
}
