import type { Job } from "@eventwright/kit/generator";
import type { Config, Domain, EventVersion } from "@eventwright/model/catalogue";
import { knownFormats } from "@eventwright/model/formats/formats";
import { typescriptEvent } from "@eventwright/model/layout";
import type { Definition } from "@eventwright/model/schema";
import { reachableFrom, walkSchema } from "@eventwright/model/subschemas";
import { definitionPath, formatsPath, helpersPath, idnaPath, idnaTablesPath } from "./layout.ts";

/** The validators of a domain's npm package: one for each event version, and the modules that they share. */
export function planValidators(domain: Domain, config: Config): Job[] {
  const jobs: Job[] = [];
  const shared = new Set<Definition>();
  for (const event of domain.events) {
    const owned = ownedDefinitions(event);
    for (const definition of event.graph.names.keys()) if (!owned.has(definition)) shared.add(definition);
    const path = `${typescriptEvent(config, domain.name, event).path}/validate`;
    jobs.push({
      id: path,
      inputs: describe(event.graph.names.keys()),
      render: async () => (await import("./render.ts")).renderEvent(path, event.graph.root, owned),
    });
  }
  for (const definition of shared) {
    jobs.push({
      id: definitionPath(definition),
      inputs: describe(reachableFrom([definition])),
      render: async () => (await import("./render.ts")).renderSharedDefinition(definition),
    });
  }
  return [...jobs, ...runtimeJobs(formatsOf(domain))];
}

/** Those in the event's own file, unless a definition from another file reaches them. */
function ownedDefinitions({ graph }: EventVersion): Set<Definition> {
  const definitions = [...graph.names.keys()];
  const shared = reachableFrom(
    definitions.filter(({ schema }) => schema.origin.file !== graph.root.schema.origin.file),
  );
  return new Set(definitions.filter((definition) => !shared.has(definition)));
}

function describe(definitions: Iterable<Definition>): string {
  return [...definitions].map(({ key, hash, nameCandidates }) => `${key} ${hash} ${nameCandidates[0]}`).join("\n");
}

function formatsOf(domain: Domain): string[] {
  const used = new Set<string | undefined>();
  for (const definition of new Set(domain.events.flatMap(({ graph }) => [...graph.names.keys()]))) {
    walkSchema(definition.schema, ({ format }) => used.add(format));
  }
  return [...knownFormats.keys()].filter((format) => used.has(format));
}

function runtimeJobs(formats: string[]): Job[] {
  const paths = formats.includes("hostname") ? [helpersPath, idnaPath, idnaTablesPath] : [helpersPath];
  const jobs = paths.map(
    (path): Job => ({
      id: path,
      inputs: "",
      render: async () => (await import("./render-runtime.ts")).renderRuntime(path),
    }),
  );
  if (formats.length === 0) return jobs;
  const render: Job["render"] = async () => (await import("./render-runtime.ts")).renderFormats(formats);
  return [...jobs, { id: formatsPath, inputs: formats.join(), render }];
}
