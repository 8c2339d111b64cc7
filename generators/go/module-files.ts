import { readdirSync } from "node:fs";
import type { PlannedFile } from "@eventwright/kit/generator";
import { renderTemplate } from "@eventwright/kit/template";
import { assetPath, isTestFile, listAssets, readAsset } from "@eventwright/model/assets";
import type { Config, Domain, EventVersion } from "@eventwright/model/catalogue";
import { goEvent, goModule } from "@eventwright/model/layout";
import { markdownCode, markdownText } from "@eventwright/model/markdown";
import { header, runtimePath } from "./source-text.ts";

const runtime = "generators/go/runtime";
const runtimeImport = /"eventwright\/runtime\/([\w/]+)"/g;

let runtimeSources: PlannedFile[] | undefined;

/** `go.mod`, `go.sum` and a copy of the runtime, so that a module depends on no module of ours. */
export function runtimeFiles(module: string): PlannedFile[] {
  runtimeSources ??= readRuntime();
  return runtimeSources.map(({ path, contents }) => {
    if (path === "go.mod") return { path, contents: contents.replace(/^module .*/m, () => `module ${module}`) };
    return { path, contents: contents.replace(/^import (?:\([^)]*\)|".*")/m, (block) => moveImports(block, module)) };
  });
}

function readRuntime(): PlannedFile[] {
  const packages = readdirSync(assetPath(runtime), { withFileTypes: true }).filter(
    (entry) => entry.isDirectory() && !isTestFile(entry.name),
  );
  const sources = packages.flatMap(({ name }) =>
    listAssets(`${runtime}/${name}`).map((file) => {
      const text = readAsset(`${runtime}/${name}/${file}`);
      return { path: `${runtimePath(name)}/${file}`, contents: file.endsWith(".go") ? `${header}\n\n${text}` : text };
    }),
  );
  return [...listAssets(runtime).map((path) => ({ path, contents: readAsset(`${runtime}/${path}`) })), ...sources];
}

/** gofmt sorts each run of imports, and the new paths sort otherwise than the old. */
function moveImports(block: string, module: string): string {
  return block
    .replace(runtimeImport, (_, name: string) => `"${module}/${runtimePath(name)}"`)
    .replace(/(?:^\t".*"\n)+/gm, (run) => `${run.slice(0, -1).split("\n").sort().join("\n")}\n`);
}

export function readme(domain: Domain, config: Config): PlannedFile {
  const example = domain.events.find(({ status }) => status === "stable") ?? (domain.events[0] as EventVersion);
  const contents = renderTemplate("generators/go/templates/README.md.hbs", {
    domain: markdownText(domain.name),
    module: goModule(config, domain).name,
    goVersion: /^go (.*)/m.exec(readAsset(`${runtime}/go.mod`))?.[1],
    example: goEvent(config, domain, example),
    events: domain.events.map((event) => {
      const { path } = goEvent(config, domain, event);
      return {
        path,
        name: markdownText(path),
        type: markdownCode(event.type).replaceAll("|", "\\|"),
        status: event.status === "deprecated" ? `deprecated; may be removed after ${event.sunset}` : event.status,
        summary: markdownText(event.summary ?? ""),
      };
    }),
  });
  return { path: "README.md", contents };
}
