import type { Generator, Job } from "@eventwright/kit/generator";
import { metadataOf } from "@eventwright/kit/job-inputs";
import type { Config, Domain } from "@eventwright/model/catalogue";
import { goModule } from "@eventwright/model/layout";
import { type SharedGroup, sharedGroupOf } from "./shared-groups.ts";

type Renderers = typeof import("./render.ts");
let renderers: Promise<Renderers> | undefined;

/** Loaded on first use, so that a run with nothing to do does not pay for them. */
function load(): Promise<Renderers> {
  renderers ??= import("./render.ts");
  return renderers;
}

export const goGenerator: Generator = {
  plan(domain: Domain, config: Config) {
    const { directory, name: module } = goModule(config, domain);
    const eventJobs = domain.events.map(
      (event): Job => ({
        id: `${event.id}@v${event.version}`,
        inputs: JSON.stringify([module, event.graph.hash, metadataOf(event)]),
        render: async () => (await load()).eventFiles(event, domain, config),
      }),
    );
    const sharedJobs = sharedGroupsIn(domain).map(
      (group): Job => ({
        id: group.path,
        inputs: `${module} ${group.hash}`,
        render: async () => (await load()).sharedFiles(group, module),
      }),
    );
    const moduleJobs: Job[] = [
      { id: "runtime", inputs: module, render: async () => (await load()).runtimeFiles(module) },
      {
        id: "readme",
        inputs: JSON.stringify([module, domain.events.map(metadataOf)]),
        render: async () => [(await load()).readme(domain, config)],
      },
    ];
    return { directory, jobs: [...moduleJobs, ...sharedJobs, ...eventJobs] };
  },

  exportedNames: async (event, domain, config) => (await load()).exportedNames(event, domain, config),
};

function sharedGroupsIn({ events }: Domain): SharedGroup[] {
  const groups = new Set<SharedGroup | undefined>();
  for (const { graph } of events) for (const definition of graph.names.keys()) groups.add(sharedGroupOf(definition));
  return [...groups].filter((group) => group !== undefined);
}
