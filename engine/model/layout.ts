import type { Config, Domain, EventVersion } from "./catalogue.ts";
import { pascalCase } from "./text.ts";

export const configFile = "eventwright.yaml";
export const configFiles: string[] = [configFile, "eventwright.yml"];
export const schemasDirectory = "schemas";
export const consumersDirectory = "schemas/_consumers";
/** Holds `<domain>/<version>.json`, one file a release. */
export const ledgerDirectory = "schemas/.published";

type DomainRelease = Pick<Domain, "name" | "version">;
type EventName = Pick<EventVersion, "service" | "name" | "version" | "typeName">;

export interface PackageLayout {
  directory: string;
  /** The npm package name, or the Go module path. */
  name: string;
}

/** Where an event version is found in a generated package. */
export interface EventLayout {
  /** Inside the package: the npm subpath, or the Go package's folder. */
  path: string;
  import: string;
  type: string;
}

export function npmPackage(config: Config, domain: string): PackageLayout {
  return { directory: `packages/ts/${domain}`, name: `${config.npm.scope}/${domain.toLowerCase()}-events` };
}

export function typescriptEvent(config: Config, domain: string, event: EventName): EventLayout {
  const path = `${event.service}/${event.name}/v${event.version}`;
  const suffix = `V${event.version}`;
  const type = event.typeName.endsWith(suffix) ? event.typeName : event.typeName + suffix;
  return { path, import: `${npmPackage(config, domain).name}/${path}`, type };
}

export function goModule(config: Config, { name, version }: DomainRelease): PackageLayout {
  const directory = `packages/go/${name}`;
  const major = Number.parseInt(version, 10);
  return { directory, name: `${config.go.module}/${directory}${major >= 2 ? `/v${major}` : ""}` };
}

/** The go command hides or restricts some folders, and refuses a module with two that differ only in case. */
function goFolderOf(service: string): string {
  const isSpecial = /^(?:internal|vendor|testdata|v\d+)$/i.test(service);
  const clashesWithRuntime = /^(?:events|payload)$/i.test(service) && service !== service.toLowerCase();
  return isSpecial || clashesWithRuntime ? `${service}-service` : service;
}

/** What every Go event package exports beside its types. */
export const goPackageExports: string[] = [
  "Validate",
  "Parse",
  "Read",
  "Marshal",
  "EventType",
  "EventVersion",
  "EventDefinition",
];

export function goEvent(config: Config, domain: DomainRelease, event: EventName): EventLayout & { package: string } {
  const packageName = `${eventTypeName(event.name).toLowerCase()}v${event.version}`;
  const type = goPackageExports.includes(event.typeName) ? `${event.typeName}Event` : event.typeName;
  const path = `${goFolderOf(event.service)}/${packageName}`;
  return { path, package: packageName, import: `${goModule(config, domain).name}/${path}`, type };
}

/** The name that an event's folder gives its payload type. */
export function eventTypeName(eventName: string): string {
  return pascalCase(eventName).replace(/^(?=\d)/, "Event");
}
