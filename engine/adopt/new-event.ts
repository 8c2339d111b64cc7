import { posix, resolve } from "node:path";
import { folderNameFault } from "@eventwright/catalogue/discover";
import { isCatalogue, loadCatalogue } from "@eventwright/catalogue/load-catalogue";
import { renderTemplate } from "@eventwright/kit/template";
import type { EventVersion } from "@eventwright/model/catalogue";
import { eventTypeName, schemasDirectory } from "@eventwright/model/layout";
import { type InputError, inputError } from "@eventwright/model/problem";
import { closest, words } from "@eventwright/model/text";
import { createFiles, type NewFiles } from "./create-files.ts";
import { addNextVersion } from "./next-version.ts";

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
  const latest = events.findLast((event) => event.id === id);
  if (latest && owner !== undefined && owner !== latest.owner) {
    const message = `${id} exists already, and all its versions have one owner.`;
    const fix = "To add its next version, leave out --owner. To change its owner, edit its event.yaml.";
    throw inputError({ rule: "bad-usage", file: latest.metadataFile, message, fix });
  }
  if (latest) return { id, version: latest.version + 1, created: addNextVersion(root, latest) };

  checkSpelling(id, events);
  checkDistinct(id, events);
  const { created } = createFiles(root, firstVersionFiles(id, owner));
  const otherIds = events.map((event) => event.id);
  return { id, version: 1, created, similar: closest(id, otherIds) };
}

export function firstVersionFiles(id: string, owner?: string): NewFiles {
  const sentence = words(posix.basename(id)).join(" ").toLowerCase();
  const data = {
    summary: `${sentence.charAt(0).toUpperCase()}${sentence.slice(1)}.`,
    owner: owner && JSON.stringify(owner),
  };
  const files: NewFiles = new Map();
  for (const file of ["v1.json", "event.yaml", "examples/v1/basic.json"]) {
    const template = `engine/adopt/templates/new/${posix.basename(file)}.hbs`;
    files.set(`${schemasDirectory}/${id}/${file}`, renderTemplate(template, data));
  }
  return files;
}

function checkSpelling(id: string, events: EventVersion[]): void {
  const parts = id.split("/");
  const meant = events.find((event) => event.name === parts.at(-1) || id.startsWith(`${event.id}@`));
  const fix = meant ? `Did you mean ${meant.id}?` : "Write it like orders/checkout/order-created.";
  if (parts.length !== 3) throw refusal(id, "an id is <domain>/<service>/<event>", fix);
  for (const [index, part] of parts.entries()) {
    const fault = folderNameFault(part, index === 0);
    if (fault) throw refusal(id, `for ${JSON.stringify(part)}, ${fault}`, fix);
  }
}

function checkDistinct(id: string, events: EventVersion[]): void {
  const packageOf = (eventId: string): string => eventId.replace(/[^/]+$/, eventTypeName).toLowerCase();
  const isRespelt = (folder: string): boolean =>
    id.toLowerCase().startsWith(`${folder.toLowerCase()}/`) && !id.startsWith(folder);
  for (const event of events) {
    const folders = [event.domain, `${event.domain}/${event.service}`];
    const rival = packageOf(event.id) === packageOf(id) ? event.id : folders.find(isRespelt);
    if (rival) throw refusal(id, `it differs from ${rival} only in case or punctuation`, `Did you mean ${rival}?`);
  }
}

function refusal(id: string, reason: string, fix: string): InputError {
  const message = `${JSON.stringify(id)} cannot be a new event's id: ${reason}.`;
  return inputError({ rule: "invalid-name", message, fix });
}
