import { type EventVersion, eventLabel } from "@eventwright/model/catalogue";
import { count } from "@eventwright/model/text";
import { consumersOf, type Directory, groupBy } from "../directory.ts";
import { firstParagraph } from "../markdown.ts";
import type { Link } from "../page.ts";
import { eventPath, ownerPath, serviceAnchor } from "../paths.ts";

const longestSummary = 180;

export function ownerLink(owner: string | undefined): Link | undefined {
  return owner === undefined ? undefined : { text: owner, path: ownerPath(owner) };
}

export function eventTitle({ name, version }: EventVersion): string {
  return `${name} v${version}`;
}

/** One line that says what an event means. */
export function summaryOf({ summary, graph }: EventVersion): string | undefined {
  if (summary) return summary;
  const characters = [...firstParagraph(graph.root.schema.description ?? "")];
  if (characters.length <= longestSummary) return characters.join("") || undefined;
  return characters
    .slice(0, longestSummary)
    .join("")
    .replace(/\s+\S*$|$/, "…");
}

/** Events under the services that produce them, for the `event-list` partial. */
export function eventList(directory: Directory, events: EventVersion[]): object[] {
  return [...groupBy(events, ({ domain, service }) => `${domain} / ${service}`)].map(([service, own]) => ({
    service,
    anchor: serviceAnchor(own[0] as EventVersion),
    events: own.map((event) => {
      const consumers = consumersOf(directory, event).length;
      return {
        name: event.name,
        version: event.version,
        label: eventLabel(event),
        path: eventPath(event),
        summary: summaryOf(event),
        status: event.status === "stable" ? undefined : event.status,
        owner: ownerLink(event.owner),
        consumers: consumers > 0 ? count(consumers, "consumer") : undefined,
      };
    }),
  }));
}

export function countEvents(events: EventVersion[]): number {
  return new Set(events.map(({ id }) => id)).size;
}
