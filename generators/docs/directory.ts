import type { Consumer, EventUse } from "@eventwright/contracts/consumer";
import { loadConsumers } from "@eventwright/contracts/load-consumers";
import { type Catalogue, type Domain, type EventVersion, eventLabel } from "@eventwright/model/catalogue";
import { compareText } from "@eventwright/model/text";
import { type Ledger, readLedger } from "@eventwright/release/ledger/ledger";
import type { Link } from "./page.ts";
import { eventsOnPage, pagePath } from "./pagination.ts";
import { domainPath, serviceAnchor } from "./paths.ts";

/** The catalogue with the look-ups that pages need, so that no page has to search all of it. */
export interface Directory {
  siteName: string;
  catalogue: Catalogue;
  ledger: Ledger;
  consumers: Consumer[];
  byLabel: Map<string, EventVersion>;
  /** The versions of each event, oldest first. */
  byId: Map<string, EventVersion[]>;
  /** In the order of the owners' names. */
  byOwner: Map<string, EventVersion[]>;
  readers: Map<EventVersion, Map<Consumer, EventUse[]>>;
  /** For each domain, where each service's events start in its pages. */
  services: Map<string, Map<string, Link>>;
}

export function loadDirectory(catalogue: Catalogue): Directory {
  const { events, config, root } = catalogue;
  const consumers = loadConsumers(catalogue);
  const readers: Directory["readers"] = new Map();
  for (const consumer of consumers) {
    for (const [event, uses] of groupBy(consumer.uses, (use) => use.event)) {
      readers.set(event, (readers.get(event) ?? new Map()).set(consumer, uses));
    }
  }
  return {
    siteName: `${config.npm.scope.replace("@", "")} events`,
    catalogue,
    ledger: readLedger(root),
    consumers,
    byLabel: new Map(events.map((event) => [eventLabel(event), event])),
    byId: groupBy(events, ({ id }) => id),
    byOwner: new Map([...groupBy(events, ({ owner }) => owner)].sort(([a], [b]) => compareText(a, b))),
    readers,
    services: new Map(catalogue.domains.map((domain) => [domain.name, serviceLinks(domain)])),
  };
}

function serviceLinks({ name, events }: Domain): Map<string, Link> {
  const links = new Map<string, Link>();
  for (const [index, event] of events.entries()) {
    if (links.has(event.service)) continue;
    const page = pagePath(domainPath(name), Math.floor(index / eventsOnPage));
    links.set(event.service, { text: event.service, path: `${page}#${serviceAnchor(event)}` });
  }
  return links;
}

/** The links to an event's domain and to its service. */
export function trailOf({ services }: Directory, { domain, service }: EventVersion): [Link, Link] {
  return [{ text: domain, path: domainPath(domain) }, services.get(domain)?.get(service) as Link];
}

export function consumersOf({ readers }: Directory, event: EventVersion): Consumer[] {
  return [...(readers.get(event)?.keys() ?? [])];
}

/** Leaves out the items that have no key. */
export function groupBy<T, Key>(items: T[], keyOf: (item: T) => Key | undefined): Map<Key, T[]> {
  const groups = new Map<Key, T[]>();
  for (const item of items) {
    const key = keyOf(item);
    if (key === undefined) continue;
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return groups;
}
