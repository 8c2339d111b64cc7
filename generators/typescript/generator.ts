import type { Generator } from "@eventwright/kit/generator";
import { stringifyJson } from "@eventwright/model/json";
import { toSelfContainedSchema } from "@eventwright/model/json-schema";
import { npmPackage, typescriptEvent } from "@eventwright/model/layout";

export const typescriptGenerator: Generator = {
  plan: (domain, config) => ({
    directory: npmPackage(config, domain.name).directory,
    jobs: domain.events.map((event) => {
      const { path } = typescriptEvent(config, domain.name, event);
      const render = () => [
        { path: `${path}/schema.json`, contents: `${stringifyJson(toSelfContainedSchema(event.graph), 2)}\n` },
      ];
      return { id: path, inputs: event.graph.hash, render };
    }),
  }),
};
