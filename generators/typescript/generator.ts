import type { Generator, Job } from "@eventwright/kit/generator";
import { metadataOf } from "@eventwright/kit/job-inputs";
import type { Config, Domain, EventVersion } from "@eventwright/model/catalogue";
import { npmPackage, typescriptEvent } from "@eventwright/model/layout";
import { planValidators } from "@eventwright/validators/plan";
import { packageJson } from "./package-json.ts";
import { readme } from "./readme.ts";
import { runtimeFiles } from "./runtime-files.ts";

export const typescriptGenerator: Generator = {
  plan: (domain, config) => ({
    directory: npmPackage(config, domain.name).directory,
    jobs: [
      { id: "runtime", inputs: "", render: runtimeFiles },
      packageJob(domain, config),
      ...domain.events.map((event) => eventJob(event, config)),
      ...planValidators(domain, config),
    ],
  }),
  exportedNames: async (event, _, config) => (await import("./exported-names.ts")).exportedNames(event, config),
};

function packageJob(domain: Domain, config: Config): Job {
  const events = domain.events.map((event) => [metadataOf(event), event.owner]);
  return {
    id: "package",
    inputs: JSON.stringify([config.npm, domain.name, domain.version, events]),
    render: () => [
      { path: "package.json", contents: `${JSON.stringify(packageJson(domain, config), null, 2)}\n` },
      { path: "README.md", contents: readme(domain, config) },
    ],
  };
}

function eventJob(event: EventVersion, config: Config): Job {
  return {
    id: `event ${typescriptEvent(config, event.domain, event).path}`,
    inputs: JSON.stringify([config.npm.scope, metadataOf(event), event.graph.hash]),
    render: async () => (await import("./event-files.ts")).eventFiles(event, config),
  };
}
