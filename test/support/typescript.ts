import { mkdirSync, symlinkSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { loadCatalogue } from "@eventwright/catalogue/load-catalogue";
import { generatePackages } from "@eventwright/generate/generate";
import type { Catalogue, EventVersion } from "@eventwright/model/catalogue";
import { npmPackage, typescriptEvent } from "@eventwright/model/layout";
import { type Files, folderWith, repository, run, writeFiles } from "./project.ts";

/** Generates a catalogue's npm packages, and links them into its node_modules as a workspace would. */
export async function generateTypescript(root: string): Promise<Catalogue> {
  const catalogue = loadCatalogue(root);
  await generatePackages(catalogue, { targets: ["typescript"] });
  for (const domain of catalogue.domains) {
    const { name, directory } = npmPackage(catalogue.config, domain.name);
    const link = join(root, "node_modules", name);
    mkdirSync(dirname(link), { recursive: true });
    symlinkSync(join(root, directory), link, "junction");
  }
  return catalogue;
}

/** A generated catalogue with the event `shop/cases/<name>` for each schema. */
export function catalogueOf(schemas: Record<string, unknown>, otherFiles: Files = {}): Promise<Catalogue> {
  const files = Object.entries(schemas).map(([name, schema]) => [`schemas/shop/cases/${name}/v1.json`, schema]);
  const config = 'npm:\n  scope: "@acme"\ndefaultDialect: "2020-12"\n';
  return generateTypescript(folderWith({ "eventwright.yaml": config, ...Object.fromEntries(files), ...otherFiles }));
}

export function eventNamed({ events }: Catalogue, name: string): EventVersion {
  const event = events.find((candidate) => candidate.name === name);
  if (!event) throw new Error(`There is no event ${name}.`);
  return event;
}

export function requireEvent({ root, config }: Catalogue, event: EventVersion) {
  return createRequire(join(root, "index.js"))(typescriptEvent(config, event.domain, event).import);
}

export interface TypeCheck {
  /** Payloads, as JSON text, that must compile as the event's type. */
  accepts?: string[];
  /** Those that must not. */
  rejects?: string[];
  /** Further code. `Payload` is the event's type, and `event` its module. */
  code?: string;
}

/** A TypeScript module that compiles only if the event's type behaves as stated. */
export function typeCheckSource({ config }: Catalogue, event: EventVersion, check: TypeCheck): string {
  const layout = typescriptEvent(config, event.domain, event);
  const { accepts = [], rejects = [], code = "" } = check;
  return [
    `import * as event from "${layout.import}";`,
    `type Payload = event.${layout.type};`,
    ...accepts.map((text, index) => `const accepted${index}: Payload = ${text};`),
    ...rejects.map((text, index) => `// @ts-expect-error\nconst rejected${index}: Payload = ${text};`),
    code,
  ].join("\n");
}

/** Compiles the files, and the declarations that they import, in one strict run. Returns a line an error. */
export function compile(root: string, files: Record<string, string>, options: object = {}): string[] {
  const compilerOptions = { strict: true, noEmit: true, module: "nodenext", lib: ["es2020"], types: [], ...options };
  writeFiles(root, { ...files, "tsconfig.json": { compilerOptions, files: Object.keys(files) } });
  const tsc = join(repository, "node_modules/typescript/bin/tsc");
  const { status, stdout, stderr } = run(process.execPath, [tsc, "--pretty", "false"], { cwd: root });
  const errors = `${stdout}${stderr}`.split(/\r?\n(?=\S)/).filter((line) => line.trim());
  if (status !== 0 && errors.length === 0) throw new Error(`tsc exited with ${status}.`);
  return errors;
}
