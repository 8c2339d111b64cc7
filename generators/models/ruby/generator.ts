import type { Generator, PlannedFile } from "@eventwright/kit/generator";
import { renderTemplate } from "@eventwright/kit/template";
import { readAsset } from "@eventwright/model/assets";
import type { Domain, EventVersion } from "@eventwright/model/catalogue";
import { typeName } from "../identifiers.ts";
import { formatsFile, generatedNotice, jobsOf, packageName } from "../package-parts.ts";
import { modulesOf, requirePath } from "./names.ts";

const assets = "generators/models/ruby";

export const rubyGenerator: Generator = {
  plan(domain, config) {
    const gem = packageName(config, domain.name);
    return {
      directory: `packages/ruby/${domain.name}`,
      jobs: jobsOf(domain, config, {
        importOf: (event) => requirePath(gem, event),
        packageFiles: (rows) => packageFiles(domain, gem, rows, config.npm.scope.slice(1)),
        eventFiles: async (event) => (await import("./event-files.ts")).eventFiles(event, gem),
      }),
    };
  },
};

function packageFiles(domain: Domain, gem: string, rows: string[], author: string): PlannedFile[] {
  const [first] = domain.events as [EventVersion];
  const namespace = typeName(gem);
  const data = {
    gem,
    rows,
    author,
    namespace,
    domain: domain.name,
    version: domain.version,
    paths: domain.events.map((event) => requirePath(gem, event)),
    example: { path: requirePath(gem, first), module: modulesOf(gem, first).join("::") },
  };
  const template = (file: string): string => renderTemplate(`${assets}/templates/${file}.hbs`, data);
  // Each gem has the runtime in its own namespace, so that gems of different ages work together.
  const runtime = (file: string): string => readAsset(`${assets}/runtime/${file}`).replace("GemNamespace", namespace);
  return [
    { path: `${gem}.gemspec`, contents: template("gemspec") },
    { path: "README.md", contents: template("README.md") },
    { path: `lib/${gem}.rb`, contents: template("gem.rb") },
    formatsFile(`lib/${gem}/formats.json`),
    ...["event.rb", "model.rb"].map((file) => ({
      path: `lib/${gem}/${file}`,
      contents: `${generatedNotice}\n${runtime(file)}`,
    })),
  ];
}
