import { basename, resolve } from "node:path";
import { type EventVersion, eventLabel } from "@eventwright/model/catalogue";
import { hashOf } from "@eventwright/model/hash";
import { eventTypeName } from "@eventwright/model/layout";
import { words } from "@eventwright/model/text";

export function projectName(folder: string): string {
  return fileName(basename(resolve(folder)), "-") || "consumer";
}

export function fileName(name: string, separator: string): string {
  return words(name).join(separator).toLowerCase();
}

/** `OrderCreatedV1`, with the service and then the domain before it where another event would have the same name. */
export function handlerName(event: EventVersion, all: EventVersion[]): string {
  const others = all.filter((other) => other !== event).flatMap(candidates);
  const taken = new Set(others.map((name) => name.toLowerCase()));
  const lastResort = `${eventTypeName(event.name)}${hashOf(eventLabel(event)).slice(0, 6)}V${event.version}`;
  return candidates(event).find((name) => !taken.has(name.toLowerCase())) ?? lastResort;
}

function candidates({ domain, service, name, version }: EventVersion): string[] {
  return [name, `${service} ${name}`, `${domain} ${service} ${name}`].map(
    (text) => `${eventTypeName(text)}V${version}`,
  );
}
