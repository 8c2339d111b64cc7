import type { NewFiles } from "@eventwright/adopt/create-files";
import { eventLabel } from "@eventwright/model/catalogue";
import type { JsonObject } from "@eventwright/model/json";
import { npmPackage, typescriptEvent } from "@eventwright/model/layout";
import { commentText, docComment } from "@eventwright/typescript/doc-comment";
import { stringLiteral } from "@eventwright/typescript/source";
import { fileName } from "./names.ts";
import type { Broker, Project } from "./project.ts";
import { jsonText, readme, template } from "./templates.ts";

/** Neither needs a native build. Version 2 of the Kafka client needs Node 22. */
const clients: Record<Broker, JsonObject> = {
  kafka: { "@platformatic/kafka": "^1.35.0" },
  rabbitmq: { amqplib: "^2.4.4" },
};

export function typescriptFiles(project: Project): NewFiles {
  const { name, broker, config, dependencies } = project;
  const events = project.subscriptions.map(({ event, name, example }) => ({
    ...typescriptEvent(config, event.domain, event),
    name,
    file: fileName(name, "-"),
    label: eventLabel(event),
    doc: docComment([`Handles ${eventLabel(event)}.`, commentText(event.summary ?? "")]).trimEnd(),
    example: example === undefined ? undefined : jsonText(example),
  }));
  const data = {
    name,
    events,
    kafka: broker === "kafka",
    channels: project.channels.map(stringLiteral).join(", "),
    eventsImport: `${npmPackage(config, dependencies[0].domain.name).name}/events`,
  };
  const handlerFiles = events.map(({ file }) => `src/handlers/${file}.ts`);
  const commands = ["npm install", "npm test", "npm start"];

  const files: NewFiles = new Map([
    ["package.json", jsonText(packageJson(project))],
    ["tsconfig.json", template("typescript/tsconfig.json", data)],
    [".gitignore", "node_modules/\ndist/\n"],
    ["README.md", readme(project, { commands, handlerFiles, source: (file) => `src/${file}.ts` })],
    ["src/consumer.ts", template(`typescript/${broker}/consumer.ts`)],
  ]);
  if (config.npm.registry) files.set(".npmrc", `${config.npm.scope}:registry=${config.npm.registry}\n`);
  for (const file of ["main.ts", "settle.ts"]) files.set(`src/${file}`, template(`typescript/${file}`));
  for (const file of ["config.ts", "router.ts", "router.test.ts", "settle.test.ts"]) {
    files.set(`src/${file}`, template(`typescript/${file}`, data));
  }
  for (const [index, event] of events.entries()) {
    files.set(handlerFiles[index] as string, template("typescript/handler.ts", { ...data, ...event }));
    if (event.example) files.set(`examples/${event.file}.json`, event.example);
  }
  return files;
}

function packageJson({ name, broker, config, dependencies }: Project): JsonObject {
  const packages = dependencies.map(({ domain, localPath }) => [
    npmPackage(config, domain.name).name,
    localPath ? `file:${localPath}` : `^${domain.version}`,
  ]);
  return {
    name,
    private: true,
    type: "module",
    engines: { node: ">=20.19.4" },
    scripts: {
      build: "tsc",
      start: "tsc && node dist/main.js",
      test: "tsc && node --test dist/router.test.js dist/settle.test.js",
    },
    dependencies: { ...Object.fromEntries(packages), ...clients[broker] },
    devDependencies: { "@types/node": "^20.19.0", typescript: "^7.1.2" },
  };
}
