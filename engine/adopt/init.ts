import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { discoverFiles } from "@eventwright/catalogue/discover";
import { ProblemList } from "@eventwright/catalogue/problem-list";
import { settingsFaults } from "@eventwright/catalogue/settings/settings-file";
import { renderTemplate } from "@eventwright/kit/template";
import { configFile, configFiles, schemasDirectory } from "@eventwright/model/layout";
import { InputError } from "@eventwright/model/problem";
import { changesetConfigFile } from "@eventwright/release/changesets/folder";
import { workflowFiles } from "@eventwright/release/workflows";
import { createFiles, type NewFiles } from "./create-files.ts";
import { adviseOnKeptFiles } from "./init-advice.ts";
import { firstVersionFiles } from "./new-event.ts";
import { toolManifest, toolSource } from "./tool-source.ts";

export interface InitOptions {
  scope?: string;
  goModule?: string;
}

export interface InitResult {
  created: string[];
  kept: string[];
  /** What the files that were kept still lack. */
  advice: string[];
  /** `schemas/` has files, and none is placed as an event. */
  needsImport: boolean;
}

const sampleEvent = "sample/accounts/user-registered";

/** npm leaves dotfiles such as `.gitignore` out of a package, so a template is named without its dot and folder. */
const templatedFiles = [
  configFile,
  "package.json",
  "turbo.json",
  "README.md",
  changesetConfigFile,
  ".gitignore",
  ".gitattributes",
  ".vscode/settings.json",
  ".vscode/extensions.json",
];

/** Makes a catalogue repository, around whatever is there already. */
export function init(root: string, options: InitOptions): InitResult {
  const { scope = "@example", goModule = "example.com/events" } = options;
  const faults = settingsFaults("config", { npm: { scope }, go: { module: goModule } });
  if (faults.length > 0)
    throw new InputError(
      faults.map(({ message, fix }) => ({ rule: "invalid-config", severity: "error", message, fix })),
    );

  const { devDependencies = {} } = toolManifest();
  const data = {
    scope: JSON.stringify(scope.replace(/^@?/, "@")),
    goModule: JSON.stringify(goModule),
    toolSource: JSON.stringify(toolSource(root)),
    changesetsRange: devDependencies["@changesets/cli"],
    turboRange: devDependencies.turbo,
    // Turbo only needs to know that this is npm.
    npmVersion: /^npm\/(\d+\.\d+\.\d+)/.exec(process.env.npm_config_user_agent ?? "")?.[1] ?? "10.8.2",
    schemaFolder: "node_modules/eventwright/dist/assets/engine/catalogue/settings/templates",
  };
  const files: NewFiles = new Map();
  for (const file of templatedFiles) {
    files.set(file, renderTemplate(`engine/adopt/templates/init/${file.replace(/^.*\/|^\./, "")}.hbs`, data));
  }
  for (const { path, contents } of workflowFiles()) files.set(path, contents);
  if (configFiles.some((file) => file !== configFile && existsSync(join(root, file)))) files.delete(configFile);

  const schemas = join(root, schemasDirectory);
  const isEmpty = !existsSync(schemas) || readdirSync(schemas).every((name) => name.startsWith("."));
  const owner = `${scope.replace(/^@?/, "@")}/accounts`;
  const needsImport = !isEmpty && discoverFiles(root, new ProblemList()).events.length === 0;
  const sample = isEmpty ? firstVersionFiles(sampleEvent, owner) : [];
  const { created, kept } = createFiles(root, new Map([...files, ...sample]));
  return { created, kept, advice: adviseOnKeptFiles(root, options), needsImport };
}
