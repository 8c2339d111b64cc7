import { statSync } from "node:fs";
import { join } from "node:path";
import { isInside } from "@eventwright/catalogue/discover";
import { isDataFile, readTextFile, setInText } from "@eventwright/catalogue/files/data-file";
import type { ProblemList } from "@eventwright/catalogue/problem-list";
import { dialectOf } from "@eventwright/catalogue/schema/dialect";
import type { SchemaSource } from "@eventwright/catalogue/schema/registry";
import { readSchemaSource } from "@eventwright/catalogue/schema-files";
import { isJsonObject, type Json } from "@eventwright/model/json";
import { schemasDirectory } from "@eventwright/model/layout";
import { inputError } from "@eventwright/model/problem";
import { jsonTypes } from "@eventwright/model/schema";
import { compareText } from "@eventwright/model/text";
import { globSync } from "glob";
import { type PathFacts, readPath } from "./placement.ts";

/** A JSON or YAML file of the folder that is being imported. */
export interface SourceFile extends SchemaSource, PathFacts {
  text: string;
}

export interface SourceFiles {
  schemas: SourceFile[];
  /** Examples, perhaps. */
  others: SourceFile[];
  readmes: string[];
}

const igluMetaSchema = /^https?:\/\/iglucentral\.com\/schemas\/com\.snowplowanalytics\.self-desc\//;
const draft04 = "http://json-schema.org/draft-04/schema#";
const toolingFile = /(?:^|\/)(?:package(?:-lock)?\.json|[tj]sconfig.*\.json|turbo\.json|eventwright\.ya?ml)$/;

export function readSourceFiles(source: string, root: string, problems: ProblemList): SourceFiles {
  if (!statSync(source, { throwIfNoEntry: false })?.isDirectory()) {
    throw inputError({
      rule: "unreadable-file",
      message: `${source} is not a folder.`,
      fix: "Name the folder that holds the schemas.",
    });
  }
  // Importing from the root, or from above it, must not take in the catalogue itself.
  const ownFolders = [schemasDirectory, "packages"]
    .map((folder) => join(root, folder))
    .filter((folder) => !isInside(folder, source));
  const found: SourceFiles = { schemas: [], others: [], readmes: [] };
  const files = globSync("**", { cwd: source, nodir: true, posix: true, ignore: "**/node_modules/**" }).sort(
    compareText,
  );
  for (const file of files) {
    if (toolingFile.test(file) || ownFolders.some((folder) => isInside(folder, join(source, file)))) continue;
    if (/(?:^|\/)readme\.md$/i.test(file)) found.readmes.push(file);
    if (!isDataFile(file) && !/(?:^|\/)v?\d+(?:[.-]\d+){0,2}$|\.(?:json)?schema$/.test(file)) continue;
    const read = readSchemaSource(source, file, problems.items);
    if (!read) continue;
    const entry: SourceFile = { ...read, ...readPath(file), text: readTextFile(source, file, []) as string };
    if (isJsonObject(entry.value) && igluMetaSchema.test(String(entry.value.$schema))) {
      // Iglu's meta-schema extends draft-04, whatever this catalogue's default is.
      entry.value.$schema = draft04;
      entry.text = setInText(file, entry.text, "/$schema", draft04);
    }
    (looksLikeSchema(entry.value, entry.isExample) ? found.schemas : found.others).push(entry);
  }
  return found;
}

function looksLikeSchema(value: Json, isAmongExamples: boolean): boolean {
  if (!isJsonObject(value)) return false;
  if (typeof value.$schema === "string" && dialectOf(value.$schema)) return true;
  if (isAmongExamples) return false;
  return (
    [value.type].flat().some((type) => (jsonTypes as readonly unknown[]).includes(type)) ||
    ["$ref", "$defs", "definitions", "allOf", "anyOf", "oneOf", "enum"].some((keyword) => keyword in value) ||
    (isJsonObject(value.properties) && Object.values(value.properties).every(isJsonObject))
  );
}

/** A file that only holds definitions for others describes no payload. */
export function holdsOnlyDefinitions({ value }: SourceFile): boolean {
  if (!isJsonObject(value) || !(value.$defs ?? value.definitions)) return false;
  return !["properties", "$ref", "allOf", "anyOf", "oneOf", "items", "enum", "additionalProperties"].some(
    (keyword) => keyword in value,
  );
}
