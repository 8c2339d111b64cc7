import { shapesOf } from "@eventwright/kit/shapes/shapes";
import { reachableTypes } from "@eventwright/kit/shapes/walk";
import type { EventVersion } from "@eventwright/model/catalogue";
import { words } from "@eventwright/model/text";
import * as pagefind from "pagefind";
import { consumersOf, type Directory } from "./directory.ts";
import { eventTitle, summaryOf } from "./pages/event-list.ts";
import { describeGroup, type Group } from "./pages/overviews.ts";
import { eventPath } from "./paths.ts";

export type SearchRecord = Omit<pagefind.CustomRecord, "language">;

/** Pagefind also brings a user interface, which the site has no use for. */
const unusedFile = /^pagefind-(?:.*ui|highlight)\./;

export function eventRecord(directory: Directory, event: EventVersion, readme = ""): SearchRecord {
  const keys = new Set<string>();
  const descriptions = new Set<string | undefined>();
  for (const { shape, description, place } of reachableTypes([shapesOf(event.graph).root])) {
    if (shape.kind === "object") for (const { key } of shape.fields) keys.add(key);
    // What a shared file says would be found in every event that uses it.
    if (place.owner.schema.origin.file === event.schemaFile) descriptions.add(description);
  }
  const consumers = consumersOf(directory, event).map(({ name }) => name);
  const names = [event.id, event.type, event.typeName, event.owner, event.channel, ...consumers, ...keys];
  return {
    url: eventPath(event),
    content: [...names.map(withWords), event.summary, readme, ...descriptions].join(" "),
    meta: {
      title: eventTitle(event),
      place: `${event.domain} / ${event.service}`,
      summary: summaryOf(event) ?? "",
      owner: event.owner ?? "",
      status: event.status === "stable" ? "" : event.status,
      fields: [...keys].join("\n"),
    },
  };
}

export function groupRecord(group: Group): SearchRecord {
  const place = { domains: "domain", owners: "owner", consumers: "consumer" }[group.section];
  const meta = { title: group.name, place, summary: describeGroup(group) };
  return { url: group.path, content: withWords(group.name), meta };
}

/** So that `orderId` is found by "order id" too. */
function withWords(name = ""): string {
  const parts = words(name);
  return parts.length > 1 ? `${name} ${parts.join(" ")}` : name;
}

/** Pagefind cuts the index into pieces, and a search fetches only those that it needs. */
export async function searchFiles(records: SearchRecord[]): Promise<[path: string, contents: Uint8Array][]> {
  try {
    const index = succeeded(await pagefind.createIndex()).index as pagefind.PagefindIndex;
    for (const record of records) succeeded(await index.addCustomRecord({ ...wellFormed(record), language: "en" }));
    return succeeded(await index.getFiles())
      .files.filter(({ path }) => !unusedFile.test(path))
      .map(({ path, content }) => [`search/${path.replaceAll("\\", "/")}`, content]);
  } finally {
    await pagefind.close();
  }
}

/** Half of a surrogate pair is legal in a schema's text, but Pagefind cannot read it. */
function wellFormed({ url, content, meta = {} }: SearchRecord): SearchRecord {
  const mend = (text: string): string => text.replace(/\p{Surrogate}/gu, "\uFFFD");
  const entries = Object.entries(meta).map(([key, text]) => [key, mend(text)]);
  return { url, content: mend(content), meta: Object.fromEntries(entries) };
}

function succeeded<Response extends { errors: string[] }>(response: Response): Response {
  if (response.errors.length > 0) throw new Error(`The search index could not be built: ${response.errors.join(" ")}`);
  return response;
}
