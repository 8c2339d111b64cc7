import type { Catalogue } from "@eventwright/model/catalogue";
import { npmPackage } from "@eventwright/model/layout";
import { closest } from "@eventwright/model/text";
import inc from "semver/functions/inc.js";
import lt from "semver/functions/lt.js";
import { allDomains, fileOf } from "./changes/changes.ts";
import { type PendingChange, pendingChanges } from "./changes/pending.ts";
import { type AssembledPlan, assemble, type VersionedPackage } from "./changesets/assemble.ts";
import { type ChangesetFolder, changesetDirectory, changesetPath, readChangesetFolder } from "./changesets/folder.ts";
import { type ChangesetUpdate, updateOwnChangesets } from "./changesets/own.ts";
import type { GateFinding } from "./gate/finding.ts";
import type { Ledger } from "./ledger/ledger.ts";
import type { PlannedVersion } from "./result.ts";

/** What the next release would be. Working it out changes nothing. */
export interface ReleasePlan {
  /** Without the packages that the changesets config ignores. */
  pending: PendingChange[];
  folder: ChangesetFolder;
  /** From the changesets as they are. Absent when there is nothing to release. */
  assembled?: AssembledPlan;
  /** What `changeset` would do. */
  update: ChangesetUpdate;
  /** The versions that follow once it has. */
  versions: PlannedVersion[];
  /** Why the changesets will not do as they are. `check` warns of these, and `version` refuses. */
  objections: GateFinding[];
  warnings: GateFinding[];
}

export async function planRelease(catalogue: Catalogue, ledger: Ledger): Promise<ReleasePlan> {
  const { root, config } = catalogue;
  const folder = await readChangesetFolder(root);
  const changes = await pendingChanges(catalogue, ledger);
  if (changes.length === 0 && folder.changesets.length === 0 && !folder.preState) {
    return { pending: [], folder, update: { write: [], remove: [] }, versions: [], objections: [], warnings: [] };
  }

  const packages = allDomains(catalogue, ledger).map(({ name, version }) => ({
    domain: name,
    name: npmPackage(config, name).name,
    version,
  }));
  const assembled = await assemble(root, packages, folder);
  const pending = changes.filter((change) => !assembled.ignored.includes(change.packages.npm));
  const update = updateOwnChangesets(pending, folder);
  const replaced = new Set([...update.write, ...update.remove].map(({ id }) => id));
  const changesets = [...folder.changesets.filter(({ id }) => !replaced.has(id)), ...update.write];
  const { releases } = await assemble(root, packages, { ...folder, changesets });

  return {
    pending,
    folder,
    assembled,
    update,
    versions: packages.flatMap(({ domain, name, version }) => {
      const to = releases.get(name)?.version;
      return to ? { domain, package: name, from: version === "0.0.0" ? null : version, to } : [];
    }),
    objections: [
      ...pending.flatMap((change) => checkBump(change, assembled, ledger)),
      ...update.remove.map(({ id }) =>
        objection("changeset-stale", changesetPath(id), "This changeset tells of a change that is no longer there."),
      ),
    ],
    warnings: misspeltPackages(folder, packages),
  };
}

function checkBump(
  { domain, packages, bump, differences }: PendingChange,
  plan: AssembledPlan,
  ledger: Ledger,
): GateFinding[] {
  const release = plan.releases.get(packages.npm);
  const last = ledger.baseline(domain.name)?.release.version;
  if (!release) {
    const state = last ? `has changed since ${domain.version}` : "is not released yet";
    const file = fileOf(differences[0]);
    return [objection("changeset-missing", file, `${packages.npm} ${state}, and has no changeset.`)];
  }
  const least = inc(last ?? "0.0.0", bump) as string;
  if (!lt(release.version.replace(/-.*/, ""), least)) return [];
  const [first] = release.changesets;
  const message = `The changesets take ${packages.npm} to ${release.version}, but its changes need a ${bump} release, ${least}.`;
  return [objection("bump-too-low", first ? changesetPath(first.id) : changesetDirectory, message)];
}

function objection(rule: string, file: string, message: string): GateFinding {
  const fix = "Run, then commit:  eventwright changeset";
  return { rule, severity: "warning", origin: { file, pointer: "" }, message, fix, events: [] };
}

/** A changeset for any other package is left alone, so a slip in a name would pass unseen. */
function misspeltPackages({ changesets }: ChangesetFolder, packages: VersionedPackage[]): GateFinding[] {
  const names = packages.map(({ name }) => name);
  return changesets.flatMap(({ id, releases }) =>
    releases.flatMap(({ name }) => {
      const meant = names.includes(name) ? undefined : closest(name, names);
      if (!meant) return [];
      const message = `The catalogue generates no package ${name}, so this changeset releases nothing for it.`;
      return { ...objection("changeset-unknown-package", changesetPath(id), message), fix: `Did you mean ${meant}?` };
    }),
  );
}
