import type { Generator } from "@eventwright/kit/generator";
import { stringifyJson } from "@eventwright/model/json";
import { toSelfContainedSchema } from "@eventwright/model/json-schema";
import { goEvent, goModule } from "@eventwright/model/layout";

export const goGenerator: Generator = {
  plan: (domain, config) => ({
    directory: goModule(config, domain).directory,
    jobs: domain.events.map((event) => {
      const { path } = goEvent(config, domain, event);
      const render = () => [
        { path: `${path}/schema.json`, contents: `${stringifyJson(toSelfContainedSchema(event.graph), 2)}\n` },
      ];
      return { id: path, inputs: event.graph.hash, render };
    }),
  }),
};
