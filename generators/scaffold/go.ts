import type { NewFiles } from "@eventwright/adopt/create-files";
import { goString } from "@eventwright/go/model/literals";
import { importDeclaration } from "@eventwright/go/source-text";
import { readAsset } from "@eventwright/model/assets";
import { eventLabel } from "@eventwright/model/catalogue";
import { goEvent, goModule } from "@eventwright/model/layout";
import { compareText } from "@eventwright/model/text";
import { fileName } from "./names.ts";
import type { Project } from "./project.ts";
import { jsonText, readme, template } from "./templates.ts";

export function goFiles(project: Project): NewFiles {
  const { name, broker, config, dependencies } = project;
  const module = `example.com/${name}`;
  const eventsImport = `"${goModule(config, dependencies[0].domain).name}/events"`;
  const events = project.subscriptions.map(({ event, domain, name, example }) => {
    const layout = goEvent(config, domain, event);
    const alias = name.toLowerCase();
    return {
      name,
      alias,
      type: layout.type,
      import: `${alias === layout.package ? "" : `${alias} `}"${layout.import}"`,
      file: fileName(name, "_"),
      label: eventLabel(event),
      example: example === undefined ? undefined : jsonText(example),
    };
  });
  const importsOf = (used: typeof events): string[] => [eventsImport, ...used.map((event) => event.import)];
  const data = {
    name,
    events,
    eventsImport,
    kafka: broker === "kafka",
    channels: project.channels.map(goString).join(", "),
  };
  const handlerFiles = events.map(({ file }) => `handlers/${file}.go`);
  const commands = ["go mod tidy", "go test ./...", "go run ."];
  const routerImports = importDeclaration([importsOf(events), [`"${module}/handlers"`]]);
  const testImports = importDeclaration([['"os"', '"testing"'], importsOf(events.filter(({ example }) => example))]);

  const files: NewFiles = new Map([
    ...moduleFiles(project, module),
    [".gitignore", `/${name}\n/${name}.exe\n`],
    ["README.md", readme(project, { commands, handlerFiles, source: (file) => `${file}.go` })],
    ["main.go", template("go/main.go")],
    ["config.go", template("go/config.go", data)],
    ["router.go", template("go/router.go", { ...data, imports: routerImports })],
    ["router_test.go", template("go/router_test.go", { ...data, imports: testImports })],
    ["settle_test.go", template("go/settle_test.go", data)],
  ]);
  for (const path of ["go/settle.go", `go/${broker}/consumer.go`]) {
    files.set(path.replace(/.*\//, ""), template(path).replace('"eventwright/runtime/events"', eventsImport));
  }
  for (const [index, event] of events.entries()) {
    const imports = importDeclaration([['"context"', '"log/slog"'], importsOf([event])]);
    files.set(handlerFiles[index] as string, template("go/handler.go", { ...event, imports }));
    if (event.example) files.set(`testdata/${event.file}.json`, event.example);
  }
  return files;
}

/** With all the sums that can be known here: those of a published domain come with `go mod tidy`. */
function moduleFiles({ broker, config, dependencies }: Project, module: string): [string, string][] {
  const linesOf = (text: string): string[] => text.split("\n").filter(Boolean);
  const [client, ...clientNeeds] = linesOf(template(`go/${broker}/requirements.txt`));
  const runtimeNeeds = readAsset("generators/go/runtime/go.mod").match(/\S+ v\d\S+/g) ?? [];
  const modules = dependencies.map(({ domain, localPath }) => ({
    name: goModule(config, domain).name,
    version: domain.version,
    path: localPath && (/^[\w./-]+$/.test(localPath) ? localPath : goString(localPath)),
  }));
  const indirect = [...runtimeNeeds, ...clientNeeds].sort(compareText);
  const goMod = template("go/go.mod", {
    module,
    direct: [client as string, ...modules.map(({ name, version }) => `${name} v${version}`)].sort(compareText),
    indirect,
    severalIndirect: indirect.length > 1,
    replaced: modules.filter(({ path }) => path),
  });
  const sums = linesOf(readAsset("generators/go/runtime/go.sum") + template(`go/${broker}/sums.txt`));
  return [
    ["go.mod", goMod],
    ["go.sum", `${sums.sort(compareText).join("\n")}\n`],
  ];
}
