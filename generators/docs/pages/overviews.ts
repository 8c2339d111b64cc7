import type { PlannedFile } from "@eventwright/kit/generator";
import type { EventVersion } from "@eventwright/model/catalogue";
import { count } from "@eventwright/model/text";
import type { Directory } from "../directory.ts";
import { renderPage } from "../page.ts";
import { eventsOnPage, firstOf, paginate } from "../pagination.ts";
import { consumerPath, domainPath, ownerPath, type Section, sectionPath } from "../paths.ts";
import { countEvents, eventList } from "./event-list.ts";
import { flowPicture } from "./flow-picture.ts";

/** A domain, an owner or a consumer, with its events. */
export interface Group {
  section: Section;
  name: string;
  path: string;
  events: EventVersion[];
  owner?: string;
  /** The version of a domain's packages, once released. */
  release?: string;
}

const cardsOnPage = 48;
const namesOnCard = 4;
/** A longer list of services is no quicker than searching. */
const mostServiceLinks = 80;

const introductions: Record<Section, { title: string; summary: string; empty: string }> = {
  domains: {
    title: "Event catalogue",
    summary: "Find which events exist, who owns them and what they mean. Then leave with working code.",
    empty: "There are no events yet. Add one with “eventwright new”.",
  },
  owners: {
    title: "Owners",
    summary: "The teams that answer for each event.",
    empty: "No event names an owner yet. Set “owner” in its event.yaml, or in its service.yaml.",
  },
  consumers: {
    title: "Consumers",
    summary: "The services that have declared which events they read.",
    empty: "No consumer is declared yet. Add a file for each to schemas/_consumers/.",
  },
};

export function groupsOf({ catalogue, byOwner, consumers, ledger }: Directory): Group[] {
  return [
    ...catalogue.domains.map(({ name, events, version }): Group => {
      const release = ledger.snapshots(name).length > 0 ? version : undefined;
      return { section: "domains", name, path: domainPath(name), events, release };
    }),
    ...[...byOwner].map(([name, events]): Group => ({ section: "owners", name, path: ownerPath(name), events })),
    ...consumers.map(({ name, owner, uses }): Group => {
      const events = [...new Set(uses.flatMap(({ event }) => event ?? []))];
      return { section: "consumers", name, path: consumerPath(name), events, owner };
    }),
  ];
}

/** The three lists of cards. That of the domains is the home page. */
export function overviewPages(directory: Directory, groups: Group[]): PlannedFile[] {
  const { siteName, catalogue, byId, byOwner, consumers } = directory;
  const totals = [
    { name: "Events", amount: byId.size },
    { name: "Domains", amount: catalogue.domains.length },
    { name: "Owners", amount: byOwner.size },
    { name: "Consumers", amount: consumers.length },
  ];
  return (Object.keys(introductions) as Section[]).flatMap((section) => {
    const { empty, ...heading } = introductions[section];
    const own = groups.filter((group) => group.section === section);
    return paginate(own, cardsOnPage, sectionPath(section)).map(({ path, items, pager }) => {
      const view = { cards: items.map(cardOf), pager, empty, totals: section === "domains" && totals };
      return renderPage(siteName, "overview", { path, section, ...heading }, view);
    });
  });
}

function cardOf({ section, name, path, events, release }: Group): object {
  const names = new Set(events.map((event) => (section === "domains" ? event.service : event.domain)));
  return { name, path, release, amount: count(countEvents(events), "event"), ...firstOf([...names], namesOnCard) };
}

export function describeGroup({ section, events }: Group): string {
  const amount = count(countEvents(events), "event");
  if (section === "owners") return `Owns ${amount}.`;
  if (section === "consumers") return `Reads ${amount}.`;
  return `${amount} from ${count(new Set(events.map(({ service }) => service)).size, "service")}.`;
}

/** A group's events, a page at a time. */
export function groupPages(directory: Directory, group: Group): PlannedFile[] {
  const { section, name, release } = group;
  const summary = describeGroup(group);
  const isDomain = section === "domains";
  const serviceLinks = [...((isDomain && directory.services.get(name)?.values()) || [])];
  return paginate(group.events, eventsOnPage, group.path).map(({ path, items, pager }) => {
    const view = {
      release,
      owner: group.owner,
      services: eventList(directory, items),
      serviceLinks: pager && serviceLinks.length > 1 && serviceLinks.length <= mostServiceLinks && serviceLinks,
      pager,
      flow: isDomain && flowPicture(directory, items),
    };
    return renderPage(directory.siteName, "group", { path, title: name, section, summary, trail: [] }, view);
  });
}
