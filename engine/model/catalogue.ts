import type { Severity } from "./problem.ts";
import type { Dialect, Origin, SchemaGraph } from "./schema.ts";

export type Mode = "backward" | "forward" | "full";
export type Compatibility = Mode | "none";
export type Status = "draft" | "stable" | "deprecated";
export type Target = "typescript" | "go" | "python" | "ruby";

/** `eventwright.yaml`, with its defaults filled in. */
export interface Config {
  npm: { scope: string; registry?: string; access?: "public" | "restricted" };
  go: { module: string };
  /** The languages that get packages. */
  targets: Target[];
  defaultDialect: Dialect;
  compatibility: Compatibility;
  /** The file that gets the owners' block, or false for none. Unset: the one that exists, or `.github/CODEOWNERS`. */
  codeowners?: string | false;
  /** Severities that differ from the rules' own. */
  lint: Partial<Record<string, Severity | "off">>;
}

export interface Catalogue {
  /** Absolute. Every other path in the model is relative to it, with `/`. */
  root: string;
  config: Config;
  /** The domains that have events, by name. */
  domains: Domain[];
  /** Every event version, by id and then version. */
  events: EventVersion[];
}

export interface Domain {
  name: string;
  /** Of its packages: the highest in the ledger, or 0.0.0 before the first release. */
  version: string;
  events: EventVersion[];
}

/** One major version of an event: one schema file, with the metadata that applies to it. */
export interface EventVersion {
  /** `<domain>/<service>/<name>` */
  id: string;
  domain: string;
  service: string;
  name: string;
  version: number;
  /** Of the payload type, without a version: from the folder, or the root's `x-name`. */
  typeName: string;
  /** The wire type. */
  type: string;
  owner?: string;
  summary?: string;
  channel?: string;
  compatibility: Compatibility;
  status: Status;
  /** `YYYY-MM-DD`; a deprecated version always has one. */
  sunset?: string;
  /** `<id>@v<N>` of the event version that replaces this one. */
  successor?: string;
  waivers: Waiver[];

  schemaFile: string;
  /** Its `event.yaml` and `README.md`, where it has them. */
  metadataFile?: string;
  readmeFile?: string;
  exampleFiles: string[];
  graph: SchemaGraph;
}

/** Leave for one deliberate break. */
export interface Waiver {
  rule: string;
  pointer: string;
  /** Of the schema that has the break, as `check` prints it. */
  hash: string;
  reason: string;
  origin: Origin;
}

/** `orders/checkout/order-created@v1` */
export function eventLabel({ id, version }: Pick<EventVersion, "id" | "version">): string {
  return `${id}@v${version}`;
}
