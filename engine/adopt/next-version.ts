import { posix, resolve } from "node:path";
import { readDataFile, readTextFile, setInText } from "@eventwright/catalogue/files/data-file";
import { writeAtomically } from "@eventwright/generate/work-folder";
import type { EventVersion } from "@eventwright/model/catalogue";
import { isJsonObject, type Json } from "@eventwright/model/json";
import { schemasDirectory } from "@eventwright/model/layout";
import { createFiles, type NewFiles } from "./create-files.ts";
import { addressedReferences, nameForVersion, rootId } from "./schema-ids.ts";

/** Copies an event version and its examples to the next version, and returns the new files. */
export function addNextVersion(root: string, latest: EventVersion): string[] {
  const folder = `${schemasDirectory}/${latest.id}`;
  const next = `v${latest.version + 1}`;
  const files: NewFiles = new Map();
  files.set(`${folder}/${next}${posix.extname(latest.schemaFile)}`, copyOfSchema(root, latest));
  for (const example of latest.exampleFiles) {
    files.set(`${folder}/examples/${next}/${posix.basename(example)}`, readTextFile(root, example, []) ?? "");
  }
  const { created } = createFiles(root, files);
  giveOwnWireType(root, latest);
  return created;
}

/** The schema's text with an `$id` of its own, and with its references to itself pointing at the copy. */
function copyOfSchema(root: string, { schemaFile, version }: EventVersion): string {
  let text = readTextFile(root, schemaFile, []) as string;
  const schema = readDataFile(root, schemaFile, []) as Json;
  const id = rootId(schema);
  if (id)
    text = setInText(schemaFile, text, id.pointer, nameForVersion(id.address, version, version + 1) + id.fragment);

  const fileName = posix.basename(schemaFile);
  const ownAddresses = [fileName, `./${fileName}`, id?.address];
  for (const { pointer, address, fragment } of addressedReferences(schema)) {
    if (ownAddresses.includes(address)) text = setInText(schemaFile, text, pointer, fragment || "#");
  }
  return text;
}

/** A wire type with no `{version}` in it would be the new version's too. */
function giveOwnWireType(root: string, latest: EventVersion): void {
  const serviceFolder = `${schemasDirectory}/${latest.domain}/${latest.service}`;
  const eventFile = latest.metadataFile ?? `${serviceFolder}/${latest.name}/event.yaml`;
  const template =
    typeSetIn(root, eventFile) ??
    typeSetIn(root, `${serviceFolder}/service.yaml`) ??
    typeSetIn(root, `${serviceFolder}/service.yml`);
  if (template === undefined || template.includes("{version}")) return;

  const next = latest.version + 1;
  const type = nameForVersion(latest.type, latest.version, next);
  const text = readTextFile(root, eventFile, []) ?? "";
  writeAtomically(resolve(root, eventFile), setInText(eventFile, text, `/versions/v${next}/type`, type));
}

function typeSetIn(root: string, settingsFile: string): string | undefined {
  const settings = readDataFile(root, settingsFile, []);
  return isJsonObject(settings) && typeof settings.type === "string" ? settings.type : undefined;
}
