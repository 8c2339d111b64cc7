import { type EventVersion, eventLabel } from "@eventwright/model/catalogue";
import { count } from "@eventwright/model/text";
import { consumersOf, type Directory, groupBy } from "../directory.ts";
import type { Link } from "../page.ts";
import { eventPath, ownerPath } from "../paths.ts";

export const eventsOnPage = 24;

export function ownerLink(owner: string | undefined): Link | undefined {
  return owner === undefined ? undefined : { text: owner, path: ownerPath(owner) };
}

/** One line that says what an event means. */
export function summaryOf({ summary, graph }: EventVersion): string | undefined {
  const text = (summary ?? graph.root.schema.description)?.trim().split(/\n\s*\n/)[0];
  return text && text.length > 200 ? `${[...text].slice(0, 199).join("")}…` : text;
}

/** Events under the services that produce them, for the `event-list` partial. */
export function eventList(directory: Directory, events: EventVersion[]): object[] {
  return [...groupBy(events, ({ domain, service }) => `${domain} / ${service}`)].map(([service, own]) => ({
    service,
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
