// Where things are in the site. Every path is relative to its top, and names a file, so that any host can serve it.
import type { EventVersion } from "@eventwright/model/catalogue";
import { hashOf } from "@eventwright/model/hash";
import { words } from "@eventwright/model/text";

export type Section = "domains" | "owners" | "consumers";

const homePath = "index.html";

export function sectionPath(section: Section): string {
  return section === "domains" ? homePath : `${section}/index.html`;
}

export function domainPath(domain: string): string {
  return `domains/${domain}/index.html`;
}

export function serviceAnchor({ domain, service }: EventVersion): string {
  return `service-${domain}~${service}`;
}

export function ownerPath(owner: string): string {
  return `owners/${slugOf(owner)}/index.html`;
}

export function consumerPath(consumer: string): string {
  return `consumers/${slugOf(consumer)}/index.html`;
}

export function eventPath({ id, version }: Pick<EventVersion, "id" | "version">): string {
  return `events/${id}/v${version}.html`;
}

export function schemaPath({ id, version }: EventVersion): string {
  return `events/${id}/v${version}.schema.json`;
}

export function validatorsPath(domain: string): string {
  return `validators/${domain}`;
}

/** Any text as a safe file name. The hash keeps apart what differs only in case or punctuation. */
export function slugOf(text: string, identity: string = text): string {
  return [...words(text), hashOf(identity).slice(0, 8)].join("-").toLowerCase().slice(-60).replace(/^-/, "");
}

/** What leads from a page to the top of the site. */
export function baseOf(path: string): string {
  return "../".repeat(path.split("/").length - 1) || "./";
}
