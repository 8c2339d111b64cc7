import type { Config, NewChangeset } from "@changesets/types";
import { inputError } from "@eventwright/model/problem";
import { type ChangesetFolder, changesetConfigFile, changesetDirectory } from "./folder.ts";

export interface VersionedPackage {
  name: string;
  version: string;
}

/** What changesets makes of the folder, for our packages. */
export interface AssembledPlan {
  /** By package. */
  releases: Map<string, { version: string; changesets: NewChangeset[] }>;
  /** Packages that the config keeps out of releases. */
  ignored: string[];
  changelog: Config["changelog"];
}

/** Runs changesets on packages that we describe, because a catalogue need not be an npm workspace. */
export async function assemble(
  root: string,
  ours: VersionedPackage[],
  folder: ChangesetFolder,
): Promise<AssembledPlan> {
  const { parse: parseConfig } = await import("@changesets/config");
  const { default: assembleReleasePlan } = await import("@changesets/assemble-release-plan");
  const names = new Set(ours.map(({ name }) => name));
  // The repository may have packages of its own. They only have to exist here; `changeset version` releases them.
  const others = mentionedPackages(folder)
    .filter((name) => !names.has(name))
    .map((name) => ({ name, version: "0.0.0" }));
  const packages = {
    tool: "root" as const,
    root: { dir: root, packageJson: { name: "", version: "0.0.0" } },
    packages: [...ours, ...others].map((packageJson) => ({ dir: root, packageJson })),
  };
  // The first release is 1.0.0, whatever its changesets say.
  const unreleased = new Set(ours.filter(({ version }) => version === "0.0.0").map(({ name }) => name));
  const changesets = folder.changesets.map((changeset) => ({
    ...changeset,
    releases: changeset.releases.map((release) =>
      unreleased.has(release.name) && release.type !== "none" ? { ...release, type: "major" as const } : release,
    ),
  }));

  const config = reporting(changesetConfigFile, () => parseConfig(folder.config, packages));
  const plan = reporting(changesetDirectory, () => assembleReleasePlan(changesets, packages, config, folder.preState));
  const releases: AssembledPlan["releases"] = new Map();
  for (const { name, type, newVersion, changesets: ids } of plan.releases) {
    if (!names.has(name) || type === "none") continue;
    releases.set(name, { version: newVersion, changesets: changesets.filter(({ id }) => ids.includes(id)) });
  }
  return { releases, ignored: [...config.ignore], changelog: config.changelog };
}

function mentionedPackages({ changesets, config }: ChangesetFolder): string[] {
  const inConfig = ([config.ignore, config.fixed, config.linked] as unknown[]).flat(2);
  const inChangesets = changesets.flatMap(({ releases }) => releases.map(({ name }) => name));
  // A pattern needs no package to stand for it.
  const isName = (name: unknown): name is string => typeof name === "string" && !/[*!{]/.test(name);
  return [...new Set([...inConfig.filter(isName), ...inChangesets])];
}

function reporting<T>(file: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    const [message = "", ...details] = (error as Error).message.split("\n");
    throw inputError({ rule: "invalid-changeset", file, message, details, fix: "Mend it, and run this again." });
  }
}
