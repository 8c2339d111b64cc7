import { existsSync, realpathSync, statSync } from "node:fs";
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from "node:path";
import { createFiles } from "@eventwright/adopt/create-files";
import { findEvent } from "@eventwright/catalogue/find-event";
import { type Catalogue, type Domain, eventLabel } from "@eventwright/model/catalogue";
import { configFile, goEvent, goModule, npmPackage, typescriptEvent } from "@eventwright/model/layout";
import { inputError, type Problem } from "@eventwright/model/problem";
import { type Ledger, readLedger } from "@eventwright/release/ledger/ledger";
import { exampleOf } from "./example.ts";
import { goFiles } from "./go.ts";
import { handlerName, projectName } from "./names.ts";
import type { Broker, Dependency, Language, Project, Subscription } from "./project.ts";
import { typescriptFiles } from "./typescript.ts";

export interface ScaffoldOptions {
  language: Language;
  broker: Broker;
  out: string;
  /** Depend on the catalogue's `packages/`, even where there is a release. */
  local?: boolean;
}

export interface ScaffoldResult {
  /** From the project's folder. */
  created: string[];
  kept: string[];
  dependencies: Dependency[];
  warnings: Problem[];
}

/** Writes a starter consumer of the named events. A file that is there already stays as it is. */
export function scaffold(catalogue: Catalogue, names: string[], options: ScaffoldOptions): ScaffoldResult {
  const { language, out } = options;
  if (!catalogue.config.targets.includes(language)) {
    const message = `This catalogue has no packages for ${language}.`;
    throw inputError({ rule: "target-off", file: configFile, message, fix: `Add ${language} to "targets".` });
  }
  if (existsSync(out) && !statSync(out).isDirectory()) {
    throw inputError({ rule: "not-a-folder", message: `${out} is a file.`, fix: "Give --out a folder." });
  }
  const project = planProject(catalogue, names, options);
  const files = language === "go" ? goFiles(project) : typescriptFiles(project);
  const warnings = project.subscriptions.flatMap((each) => warningsOf(each, project, catalogue.root, language));
  return { ...createFiles(out, files), dependencies: project.dependencies, warnings };
}

function planProject(catalogue: Catalogue, names: string[], options: ScaffoldOptions): Project {
  const { root, config } = catalogue;
  const named = new Set(names.map((name) => findEvent(catalogue, name)));
  const events = catalogue.events.filter((event) => named.has(event));
  const domains = catalogue.domains.filter((domain) => domain.events.some((event) => named.has(event)));
  const ledger = options.local ? undefined : readLedger(root);

  const dependencies = domains.map((domain): Dependency => {
    const types = domain.events.filter((event) => named.has(event)).map(({ type }) => type);
    if (ledger && isReleased(ledger, domain, types)) return { domain };
    const { directory } = options.language === "go" ? goModule(config, domain) : npmPackage(config, domain.name);
    return { domain, localPath: wayTo(join(root, directory), options.out) };
  });
  const subscriptions = events.map(
    (event): Subscription => ({
      event,
      domain: domains.find(({ name }) => name === event.domain) as Domain,
      name: handlerName(event, events),
      channel: event.channel ?? event.type,
      example: exampleOf(root, event),
    }),
  );
  return {
    name: projectName(options.out),
    broker: options.broker,
    config,
    dependencies: dependencies as Project["dependencies"],
    subscriptions,
    channels: [...new Set(subscriptions.map(({ channel }) => channel))],
  };
}

function isReleased(ledger: Ledger, domain: Domain, types: string[]): boolean {
  const release = ledger.snapshots(domain.name).at(-1);
  return types.every((type) => release?.events.has(type));
}

function wayTo(target: string, from: string): string {
  const path = relative(realPath(from), realPath(target));
  // On Windows there is no relative way to another drive.
  return (isAbsolute(path) || path.startsWith(`..${sep}`) ? path : `./${path}`).replaceAll(sep, "/");
}

/** Without links, which `..` would not follow back. The path need not exist yet. */
function realPath(path: string): string {
  const full = resolve(path);
  return existsSync(full) || dirname(full) === full
    ? realpathSync(full)
    : join(realPath(dirname(full)), basename(full));
}

function warningsOf(subscription: Subscription, project: Project, root: string, language: Language): Problem[] {
  const { event, domain, channel, example } = subscription;
  const { config, broker, dependencies } = project;
  const warnings: Problem[] = [];
  const warn = (rule: string, message: string, fix: string): void => {
    warnings.push({
      rule,
      severity: "warning",
      file: event.schemaFile,
      message: `${eventLabel(event)} ${message}`,
      fix,
    });
  };

  const generated =
    language === "go"
      ? join(goModule(config, domain).directory, goEvent(config, domain, event).path)
      : join(npmPackage(config, domain.name).directory, typescriptEvent(config, domain.name, event).path);
  const isLocal = dependencies.some((dependency) => dependency.domain === domain && dependency.localPath);
  if (isLocal && !existsSync(join(root, generated))) {
    warn("not-generated", "is not in packages/ yet.", "Before you install, run:  eventwright generate");
  }
  if (event.status === "deprecated") {
    warn(
      "deprecated-event",
      `may be removed after ${event.sunset}.`,
      `Handle ${event.successor ?? "its successor"} too.`,
    );
  }
  if (example === undefined) {
    warn("no-example", "has no valid example, so its handler has no test.", `Add one to examples/v${event.version}/.`);
  }
  if (broker === "kafka" && !/^[\w.-]{1,249}$/.test(channel)) {
    warn("invalid-topic", "has a channel that cannot be a Kafka topic.", "Put the real topic in the project's config.");
  }
  return warnings;
}
