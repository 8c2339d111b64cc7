import type { Generator, PlannedFile } from "@eventwright/kit/generator";
import { renderTemplate } from "@eventwright/kit/template";
import { readAsset } from "@eventwright/model/assets";
import type { Domain, EventVersion } from "@eventwright/model/catalogue";
import { formatsFile, generatedNotice, jobsOf, moduleName, packageName } from "../package-parts.ts";
import { servicePackage } from "./names.ts";

const assets = "generators/models/python";

export const pythonGenerator: Generator = {
  plan(domain, config) {
    const name = packageName(config, domain.name);
    const importOf = (event: EventVersion): string => `${name}.${servicePackage(event)}.${moduleName(event)}`;
    const pathOf = (event: EventVersion): string => `src/${importOf(event).replaceAll(".", "/")}`;
    return {
      directory: `packages/python/${domain.name}`,
      jobs: jobsOf(domain, config, {
        importOf,
        packageFiles: (rows) => packageFiles(domain, name, rows),
        eventFiles: async (event) => (await import("./event-files.ts")).eventFiles(event, pathOf(event)),
      }),
    };
  },
};

function packageFiles(domain: Domain, name: string, rows: string[]): PlannedFile[] {
  const [first] = domain.events as [EventVersion];
  const data = {
    name,
    rows,
    distribution: name.replaceAll("_", "-"),
    domain: domain.name,
    // Python's versions have no room for the name of a pre-release.
    version: domain.version.replace(/-.*?(\d*)$/, (_, number) => `.dev${number || 0}`),
    example: { service: servicePackage(first), module: moduleName(first) },
  };
  const template = (file: string): string => renderTemplate(`${assets}/templates/${file}.hbs`, data);
  return [
    { path: "pyproject.toml", contents: template("pyproject.toml") },
    { path: "README.md", contents: template("README.md") },
    { path: `src/${name}/__init__.py`, contents: template("package.py") },
    { path: `src/${name}/py.typed`, contents: "" },
    formatsFile(`src/${name}/_formats.json`),
    ...["_event.py", "_model.py"].map((file) => ({
      path: `src/${name}/${file}`,
      contents: `${generatedNotice}\n${readAsset(`${assets}/runtime/${file}`)}`,
    })),
    ...[...new Set(domain.events.map(servicePackage))].map((service) => ({
      path: `src/${name}/${service}/__init__.py`,
      contents: `${generatedNotice}\n`,
    })),
  ];
}
