import type { Catalogue, Domain } from "@eventwright/model/catalogue";
import { goEvent, goModule, npmPackage, typescriptEvent } from "@eventwright/model/layout";

/** Where an event version's generated code is. */
export interface GeneratedCode {
  /** The domain's package, relative to the root. */
  directory: string;
  import: string;
  type: string;
}

/** One version of an event, as `eventwright list` shows it. Paths are relative to the root. */
export interface ListedEvent {
  /** `<domain>/<service>/<event>` */
  id: string;
  version: number;
  /** The wire type. */
  type: string;
  owner: string | null;
  status: "draft" | "stable" | "deprecated";
  schema: string;
  examples: string[];
  typescript: GeneratedCode;
  go: GeneratedCode;
}

export function listEvents({ config, domains, events }: Catalogue): ListedEvent[] {
  const domainsByName = new Map(domains.map((domain) => [domain.name, domain]));
  return events.map((event) => {
    const domain = domainsByName.get(event.domain) as Domain;
    const typescript = typescriptEvent(config, domain.name, event);
    const go = goEvent(config, domain, event);
    return {
      id: event.id,
      version: event.version,
      type: event.type,
      owner: event.owner ?? null,
      status: event.status,
      schema: event.schemaFile,
      examples: event.exampleFiles,
      typescript: {
        directory: npmPackage(config, domain.name).directory,
        import: typescript.import,
        type: typescript.type,
      },
      go: { directory: goModule(config, domain).directory, import: go.import, type: go.type },
    };
  });
}
