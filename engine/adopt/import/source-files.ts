import { statSync } from "node:fs";
import { dirname, join, posix } from "node:path";
import { discoverFiles, isInside } from "@eventwright/catalogue/discover";
import { isDataFile, readTextFile, setInText } from "@eventwright/catalogue/files/data-file";
import { isCatalogue } from "@eventwright/catalogue/load-catalogue";
import { ProblemList } from "@eventwright/catalogue/problem-list";
import { dialectOf } from "@eventwright/catalogue/schema/dialect";
import type { SchemaSource } from "@eventwright/catalogue/schema/registry";
import { readSchemaSource } from "@eventwright/catalogue/schema-files";
import { settingsFaults } from "@eventwright/catalogue/settings/settings-file";
import { isJsonObject, stringifyJson } from "@eventwright/model/json";
import { consumersDirectory, schemasDirectory } from "@eventwright/model/layout";
import { inputError } from "@eventwright/model/problem";
import { jsonTypes } from "@eventwright/model/schema";
import { compareText } from "@eventwright/model/text";
import { globSync } from "glob";
import { type PathFacts, readPath } from "./placement.ts";

/** A JSON or YAML file of the folder that is being imported. */
export interface SourceFile extends SchemaSource, PathFacts {
  text: string;
  /** The text is the payload that the file wraps. */
  isUnwrapped?: boolean;
}

export interface SourceFiles {
  schemas: SourceFile[];
  /** Examples, perhaps. */
  others: SourceFile[];
  /** READMEs, and `event.yaml` files in our own format. */
  companions: string[];
}

const igluMetaSchema = /^https?:\/\/iglucentral\.com\/schemas\/com\.snowplowanalytics\.self-desc\//;
const draft04 = "http://json-schema.org/draft-04/schema#";
const toolingFile =
  /(?:^|\/)(?:(?:package(?:-lock)?|[tj]sconfig.*|turbo|biome|renovate)\.jsonc?|(?:eventwright|pnpm-.*|(?:docker-)?compose|mkdocs)\.ya?ml)$/;
/** An Iglu registry keeps its loaders' column lists in `jsonpaths/`. */
const ignoredFolders = ["**/node_modules/**", "jsonpaths/**"];
const schemaWithoutExtension = /(?:^|\/)v?\d+(?:[.-]\d+){0,2}$|\.(?:json)?schema$/;

export function readSourceFiles(source: string, root: string, problems: ProblemList): SourceFiles {
  if (!statSync(source, { throwIfNoEntry: false })?.isDirectory()) {
    throw inputError({
      rule: "unreadable-file",
      message: `${source} is not a folder.`,
      fix: "Name the folder that holds the schemas.",
    });
  }
  const isOurs = belongsToCatalogue(root, source);
  const found: SourceFiles = { schemas: [], others: [], companions: [] };
  const files = globSync("**", { cwd: source, nodir: true, posix: true, ignore: ignoredFolders });
  for (const file of files.sort(compareText)) {
    if (toolingFile.test(file) || isOurs(join(source, file))) continue;
    if (/(?:^|\/)readme\.md$/i.test(file)) found.companions.push(file);
    if (!isDataFile(file) && !schemaWithoutExtension.test(file)) continue;
    const read = readSchemaSource(source, file, problems.items);
    if (!read) continue;
    const entry = fromIglu({ ...read, ...readPath(file), text: readTextFile(source, file, []) as string });
    if (looksLikeSchema(entry)) found.schemas.push(entry);
    else if (isEventSettings(entry)) found.companions.push(file);
    else found.others.push(entry);
  }
  return found;
}

/** The catalogue's own shared schemas, which imported ones may refer to. Their faults are for its loader to report. */
export function sharedSchemasIn(root: string): SchemaSource[] {
  if (!isCatalogue(root)) return [];
  const { sharedFiles } = discoverFiles(root, new ProblemList());
  return sharedFiles.flatMap((file) => readSchemaSource(root, file, []) ?? []);
}

/** Importing from the root, or from `schemas/` itself, must not take in what already has its place there. */
function belongsToCatalogue(root: string, source: string): (path: string) => boolean {
  const schemas = join(root, schemasDirectory);
  const own = ["packages", consumersDirectory].filter((folder) => !isInside(join(root, folder), source));
  if (isCatalogue(root) && (isInside(source, schemas) || isInside(schemas, source))) {
    const { events, sharedFiles } = discoverFiles(root, new ProblemList());
    own.push(...sharedFiles);
    for (const { domain, service, name, serviceFile } of events) {
      own.push(`${schemasDirectory}/${domain}/${service}/${name}`);
      if (serviceFile) own.push(serviceFile);
    }
  }
  const ownPaths = new Set(own.map((path) => join(root, path)));
  const isOurs = (path: string): boolean => ownPaths.has(path) || (dirname(path) !== path && isOurs(dirname(path)));
  return isOurs;
}

function fromIglu(entry: SourceFile): SourceFile {
  const { file, value, text } = entry;
  if (!isJsonObject(value)) return entry;
  if (igluMetaSchema.test(String(value.$schema))) {
    // Iglu's meta-schema extends draft-04, whatever this catalogue's default is.
    return { ...entry, value: { ...value, $schema: draft04 }, text: setInText(file, text, "/$schema", draft04) };
  }
  // A self-describing payload names its schema, and has the payload proper in `data`.
  const { schema, data } = value;
  if (typeof schema !== "string" || !schema.startsWith("iglu:") || data === undefined) return entry;
  const facts = readPath(schema.slice("iglu:".length));
  return { ...entry, ...facts, isExample: true, isUnwrapped: true, text: `${stringifyJson(data, 2)}\n` };
}

function isEventSettings({ file, value, isExample }: SourceFile): boolean {
  return !isExample && /^event\.ya?ml$/.test(posix.basename(file)) && settingsFaults("event", value).length === 0;
}

function looksLikeSchema({ file, value, isExample }: SourceFile): boolean {
  if (!isJsonObject(value)) return false;
  if (typeof value.$schema === "string" && dialectOf(value.$schema)) return true;
  if (isExample) return false;
  if (/(?:^|[./])schema\.\w+$/i.test(file)) return true;
  return (
    [value.type].flat().some((type) => (jsonTypes as readonly unknown[]).includes(type)) ||
    ["$ref", "$defs", "definitions", "allOf", "anyOf", "oneOf", "enum"].some((keyword) => keyword in value) ||
    (isJsonObject(value.properties) && Object.values(value.properties).every(isJsonObject))
  );
}
