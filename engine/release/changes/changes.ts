import { type Catalogue, type Config, type Domain, type EventVersion, eventLabel } from "@eventwright/model/catalogue";
import { configFile, goModule, npmPackage } from "@eventwright/model/layout";
import { compareText } from "@eventwright/model/text";
import type { Ledger, ReleasedEvent, Snapshot } from "../ledger/ledger.ts";
import type { Release } from "../ledger/release-file.ts";
import { schemaHash } from "../ledger/schemas.ts";

/** One wire type in one domain, then and now. At least one side is there. */
export interface Difference {
  before?: ReleasedEvent;
  after?: EventVersion;
}

/** How a domain differs from one of its releases. A domain that is gone has no events. */
export interface DomainChange {
  domain: Domain;
  packages: Release["packages"];
  since?: Snapshot;
  differences: Difference[];
}

/** The catalogue's domains, and those that only the ledger still has. */
export function allDomains({ domains }: Catalogue, ledger: Ledger): Domain[] {
  const gone = ledger.domains
    .filter((name) => !domains.some((domain) => domain.name === name))
    .map((name) => ({ name, version: ledger.snapshots(name).at(-1)?.release.version as string, events: [] }));
  return [...domains, ...gone].sort((a, b) => compareText(a.name, b.name));
}

export function changeSince(since: Snapshot | undefined, domain: Domain, config: Config): DomainChange {
  const types = new Set(domain.events.map(({ type }) => type));
  const differences: Difference[] = [
    ...domain.events
      .map((after) => ({ before: since?.events.get(after.type), after }))
      .filter(({ before, after }) => !before || differs(before, after)),
    ...[...(since?.events.values() ?? [])].filter(({ type }) => !types.has(type)).map((before) => ({ before })),
  ];
  return { domain, packages: packageNames(config, domain.name), since, differences };
}

export function packageNames(config: Config, domain: string): Release["packages"] {
  return { npm: npmPackage(config, domain).name, go: goModule(config, { name: domain, version: "1.0.0" }).name };
}

export function isChanged(change: DomainChange): boolean {
  return change.differences.length > 0 || renamedPackages(change).length > 0;
}

/** The old and the new name of each package that the config has renamed. */
export function renamedPackages({ domain, packages, since }: DomainChange): [string, string][] {
  if (!since || domain.events.length === 0) return [];
  return (["npm", "go"] as const)
    .map((kind): [string, string] => [since.release.packages[kind], packages[kind]])
    .filter(([before, after]) => before !== after);
}

/** What the packages show of an event version, beside its schema. */
const shownFields = [
  "id",
  "version",
  "typeName",
  "status",
  "sunset",
  "successor",
  "owner",
  "summary",
  "channel",
] as const;

function differs(before: ReleasedEvent, after: EventVersion): boolean {
  return shownFields.some((field) => before[field] !== after[field]) || before.hash !== schemaHash(after);
}

export function subjectOf({ before, after }: Difference): EventVersion | ReleasedEvent {
  return (after ?? before) as EventVersion | ReleasedEvent;
}

export function labelOf(difference: Difference): string {
  return eventLabel(subjectOf(difference));
}

/** Where to point at a change. With no event changed, it is the config that renamed a package. */
export function fileOf({ before, after }: Difference = {}): string {
  return after?.schemaFile ?? before?.file ?? configFile;
}
