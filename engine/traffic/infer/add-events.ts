import { existsSync } from "node:fs";
import { join } from "node:path";
import { createFiles } from "@eventwright/adopt/create-files";
import { eventIdOf } from "@eventwright/adopt/import/placement";
import { firstVersionFiles } from "@eventwright/adopt/new-event";
import { folderNameFault } from "@eventwright/catalogue/discover";
import { readTextFile, setInText } from "@eventwright/catalogue/files/data-file";
import { writeAtomically } from "@eventwright/generate/work-folder";
import { type EventVersion, eventLabel } from "@eventwright/model/catalogue";
import { schemasDirectory } from "@eventwright/model/layout";
import { inputError, type Problem } from "@eventwright/model/problem";
import { wireFamily } from "@eventwright/model/wire-type";
import { Routes } from "../messages/routes.ts";
import type { InferredSchema } from "./infer-traffic.ts";
import { loadWithFiles } from "./load-with-files.ts";

export interface AddedEvent {
  id: string;
  version: number;
  /** As the traffic names it. */
  type: string | undefined;
  messages: number;
  file: string;
}

/** What `event.yaml` allows, less the braces of its placeholders. */
const usableType = /^[!-z|~]+$/;

/** Adds a draft event version for each schema. Nothing is written unless the catalogue would load with them all. */
export function addEvents(
  root: string,
  events: EventVersion[],
  schemas: InferredSchema[],
  chosenId?: string,
): { added: AddedEvent[]; problems: Problem[] } {
  const added = placeEvents(events, schemas, chosenId);
  const schemaFiles = new Map(added.map(({ file }, at) => [file, `${JSON.stringify(schemas[at]?.schema, null, 2)}\n`]));
  const metadata = new Map<string, string>();
  const problems: Problem[] = [];
  for (const { id, version, type } of added) {
    const file = events.find((event) => event.id === id)?.metadataFile ?? `${schemasDirectory}/${id}/event.yaml`;
    let text = metadata.get(file) ?? readTextFile(root, file, []) ?? String(firstVersionFiles(id).get(file));
    text = setInText(file, text, `/versions/v${version}/status`, "draft");
    if (type !== undefined && usableType.test(type)) text = setInText(file, text, `/versions/v${version}/type`, type);
    else if (type !== undefined) problems.push(unusableType(type, eventLabel({ id, version })));
    metadata.set(file, text);
  }

  const taken = added.find(({ file }) => existsSync(join(root, file)));
  if (taken)
    throw inputError({
      rule: "file-exists",
      file: taken.file,
      message: "This file is already there.",
      fix: "Move it away.",
    });
  loadWithFiles(root, new Map([...schemaFiles, ...metadata]));
  createFiles(root, schemaFiles);
  for (const [file, text] of metadata) writeAtomically(join(root, file), text);
  return { added, problems };
}

function placeEvents(events: EventVersion[], schemas: InferredSchema[], chosenId: string | undefined): AddedEvent[] {
  if (chosenId !== undefined && schemas.length > 1) {
    const message = `--id names one event, and the traffic has ${schemas.length}.`;
    throw inputError({ rule: "mixed-traffic", message, fix: "Leave it out, to name each after its wire type." });
  }
  const routes = new Routes(events);
  const labels = new Set(events.map(eventLabel));
  return schemas.map(({ type, messages }) => {
    const id = chosenId ?? idFor(type, routes);
    requireUsableId(id);
    let version = versionIn(type ?? "");
    while (labels.has(eventLabel({ id, version }))) version++;
    labels.add(eventLabel({ id, version }));
    return { id, version, type, messages, file: `${schemasDirectory}/${id}/v${version}.json` };
  });
}

function requireUsableId(id: string): void {
  const parts = id.split("/");
  const faults = parts.map((part, index) => folderNameFault(part, index === 0));
  const fault = parts.length === 3 ? faults.find(Boolean) : "an id is <domain>/<service>/<event>";
  if (!fault) return;
  const message = `${JSON.stringify(id)} cannot be an event's id: ${fault}.`;
  throw inputError({ rule: "invalid-name", message, fix: "Give one like orders/checkout/order-created with --id." });
}

function idFor(type: string | undefined, routes: Routes): string {
  if (type === undefined) {
    const message = "Some payloads have no envelope, so nothing names their event.";
    throw inputError({ rule: "no-envelope", message, fix: "Name it:  --id <domain>/<service>/<event>" });
  }
  const name = wireFamily(type).replace(/[/:]+/g, ".");
  return routes.relatives(type)[0]?.id ?? eventIdOf([name], { fallbackDomain: "events" });
}

/** The number that `wireFamily` takes out. */
function versionIn(type: string): number {
  const family = wireFamily(type);
  const differsAt = [...type].findIndex((character, index) => character !== family[index]);
  return (differsAt >= 0 && Number(/\d{1,9}/.exec(type.slice(differsAt)))) || 1;
}

function unusableType(type: string, label: string): Problem {
  return {
    rule: "unusable-wire-type",
    severity: "warning",
    message: `${JSON.stringify(type)} cannot be a wire type, which is printable ASCII without spaces or braces.`,
    fix: `Validate its traffic with:  eventwright validate --event ${label}`,
  };
}
