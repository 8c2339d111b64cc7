import { extname, resolve } from "node:path";
import { folderNameFault } from "@eventwright/catalogue/discover";
import { readDataFile, readTextFile, setInText } from "@eventwright/catalogue/files/data-file";
import { isCatalogue, loadCatalogue } from "@eventwright/catalogue/load-catalogue";
import { writeAtomically } from "@eventwright/generate/work-folder";
import { renderTemplate } from "@eventwright/kit/template";
import type { EventVersion } from "@eventwright/model/catalogue";
import { isJsonObject, type Json } from "@eventwright/model/json";
import { eventTypeName, schemasDirectory } from "@eventwright/model/layout";
import { appendPointer } from "@eventwright/model/pointer";
import { inputError } from "@eventwright/model/problem";
import { closest, words } from "@eventwright/model/text";
import { createFiles, type NewFiles } from "./create-files.ts";

export interface NewEventResult {
  id: string;
  version: number;
  created: string[];
  /** An existing event whose id is nearly the same. */
  similar?: string;
}

/** Adds an event, or the next version of one that exists. */
export function newEvent(directory: string, id: string, owner?: string): NewEventResult {
  const root = resolve(directory);
  const events = isCatalogue(root) ? loadCatalogue(root).events : [];
  const versions = events.filter((event) => event.id === id);
  const latest = versions.at(-1);
  if (latest) {
    const { created } = createFiles(root, nextVersionFiles(root, latest));
    giveOwnWireType(root, latest);
    return { id, version: latest.version + 1, created };
  }
  checkNewId(id, events);
  const { created } = createFiles(root, firstVersionFiles(id, owner));
  return {
    id,
    version: 1,
    created,
    similar: closest(
      id,
      events.map((event) => event.id),
    ),
  };
}

function checkNewId(id: string, events: EventVersion[]): void {
  const refuse = (reason: string, fix: string): never => {
    throw inputError({
      rule: "invalid-name",
      message: `${JSON.stringify(id)} cannot be a new event's id: ${reason}.`,
      fix,
    });
  };
  const parts = id.split("/");
  const meant = events.find((event) => event.name === parts.at(-1) || id.startsWith(`${event.id}@`))?.id;
  const fix = meant ? `Did you mean ${meant}?` : "Write it like orders/checkout/order-created.";
  if (parts.length !== 3) refuse("an id is <domain>/<service>/<event>", fix);
  parts.forEach((part, index) => {
    const fault = folderNameFault(part, index === 0);
    if (fault) refuse(`for ${JSON.stringify(part)}, ${fault}`, fix);
  });
  const packageOf = (eventId: string): string => eventId.replace(/[^/]+$/, eventTypeName).toLowerCase();
  for (const event of events) {
    const folders = [event.domain, `${event.domain}/${event.service}`];
    const otherCase = folders.find(
      (folder) => id.toLowerCase().startsWith(`${folder.toLowerCase()}/`) && !id.startsWith(folder),
    );
    const rival = packageOf(event.id) === packageOf(id) ? event.id : otherCase;
    if (rival) refuse(`it differs from ${rival} only in case or punctuation`, `Did you mean ${rival}?`);
  }
}

export function firstVersionFiles(id: string, owner?: string): NewFiles {
  const sentence = words(id.slice(id.lastIndexOf("/") + 1))
    .join(" ")
    .toLowerCase();
  const data = {
    summary: `${sentence.charAt(0).toUpperCase()}${sentence.slice(1)}.`,
    owner: owner && JSON.stringify(owner),
  };
  return new Map(
    ["v1.json", "event.yaml", "examples/v1/basic.json"].map((file) => [
      `${schemasDirectory}/${id}/${file}`,
      renderTemplate(`engine/adopt/templates/new/${file.split("/").at(-1)}.hbs`, data),
    ]),
  );
}

function nextVersionFiles(root: string, latest: EventVersion): NewFiles {
  const folder = `${schemasDirectory}/${latest.id}`;
  const next = `v${latest.version + 1}`;
  const files: NewFiles = new Map([[`${folder}/${next}${extname(latest.schemaFile)}`, copyOfSchema(root, latest)]]);
  for (const example of latest.exampleFiles) {
    files.set(`${folder}/examples/${next}/${example.split("/").at(-1)}`, readTextFile(root, example, []) ?? "");
  }
  return files;
}

/** The schema's text with an `$id` of its own, and with its references to itself pointing at the copy. */
function copyOfSchema(root: string, { schemaFile, version }: EventVersion): string {
  let text = readTextFile(root, schemaFile, []) as string;
  const schema = readDataFile(root, schemaFile, []) as Json;
  const ownNames = [schemaFile.split("/").at(-1), `./${schemaFile.split("/").at(-1)}`];
  for (const keyword of ["$id", "id"]) {
    const id = isJsonObject(schema) ? schema[keyword] : undefined;
    if (typeof id !== "string" || id.startsWith("#")) continue;
    text = setInText(schemaFile, text, `/${keyword}`, withNextVersion(id, version));
    ownNames.push(id.replace(/#$/, ""));
  }
  const visit = (value: Json, pointer: string): void => {
    if (typeof value !== "object" || value === null) return;
    for (const [key, member] of Object.entries(value)) {
      const [address, fragment = ""] = key === "$ref" && typeof member === "string" ? member.split("#") : [];
      if (address && ownNames.includes(address)) text = setInText(schemaFile, text, `${pointer}/$ref`, `#${fragment}`);
      else visit(member, appendPointer(pointer, key));
    }
  };
  visit(schema, "");
  return text;
}

/** Changes only the last segment, so that relative references resolve as before. */
function withNextVersion(name: string, version: number): string {
  const marked = new RegExp(`(?<=^|[^A-Za-z])v${version}(?!\\d)(?=[^/]*$)`);
  if (marked.test(name)) return name.replace(marked, `v${version + 1}`);
  return name.replace(/(?:(?:\.schema)?\.(?:json|ya?ml))?#?$/, (ending) => `.v${version + 1}${ending}`);
}

/** A wire type with no `{version}` in it would be the new version's too. */
function giveOwnWireType(root: string, latest: EventVersion): void {
  const file = latest.metadataFile ?? `${schemasDirectory}/${latest.id}/event.yaml`;
  const sharedType = [
    file,
    ...["yaml", "yml"].map(
      (extension) => `${schemasDirectory}/${latest.domain}/${latest.service}/service.${extension}`,
    ),
  ]
    .map((settingsFile) => readDataFile(root, settingsFile, []))
    .map((settings) => (isJsonObject(settings) ? settings.type : undefined))
    .find((type) => typeof type === "string");
  if (sharedType === undefined || sharedType.includes("{version}")) return;
  const text = readTextFile(root, file, []) ?? "";
  const pointer = `/versions/v${latest.version + 1}/type`;
  writeAtomically(resolve(root, file), setInText(file, text, pointer, withNextVersion(latest.type, latest.version)));
}
