import { join } from "node:path";
import { readIfPresent } from "@eventwright/generate/work-folder";
import type { Catalogue, Domain } from "@eventwright/model/catalogue";
import { goModule, npmPackage } from "@eventwright/model/layout";
import { markdownCode } from "@eventwright/model/markdown";
import { allDomains, changeSince } from "./changes/changes.ts";
import type { AssembledPlan } from "./changesets/assemble.ts";
import { changelogEntry, withEntry } from "./changesets/changelog.ts";
import { type ChangesetFolder, changesetPath, changesetText, preStateFile } from "./changesets/folder.ts";
import type { GateFinding } from "./gate/finding.ts";
import type { Journal } from "./journal.ts";
import type { Ledger } from "./ledger/ledger.ts";
import { recordRelease } from "./ledger/record.ts";
import { releasePath, releaseText } from "./ledger/release-file.ts";

interface Approved {
  catalogue: Catalogue;
  ledger: Ledger;
  folder: ChangesetFolder;
  plan: AssembledPlan;
  findings: GateFinding[];
}

/** Every edit that records an approved plan: the ledger, the changelogs, and the changesets that it uses up. */
export async function releaseEdits(approved: Approved): Promise<Journal> {
  const { catalogue, ledger, folder, plan, findings } = approved;
  const { config } = catalogue;
  const journal: Journal = { releases: [], edits: [] };
  const ours = new Set<string>();
  for (const domain of allDomains(catalogue, ledger)) {
    const { name } = npmPackage(config, domain.name);
    if (!plan.ignored.includes(name)) ours.add(name);
    const to = plan.releases.get(name)?.version;
    if (!to) continue;
    const release = await recordRelease(
      changeSince(ledger.baseline(domain.name), domain, config),
      to,
      config,
      findings,
    );
    const from = ledger.snapshots(domain.name).length > 0 ? domain.version : null;
    journal.releases.push({ domain: domain.name, package: name, from, to });
    journal.edits.push({ path: releasePath(release), contents: releaseText(release) });
    journal.edits.push(...(await changelogEdits(approved, domain, to)));
  }
  journal.edits.push(...changesetEdits(folder, ours));
  return journal;
}

async function changelogEdits(
  { catalogue, ledger, plan }: Approved,
  domain: Domain,
  version: string,
): Promise<Journal["edits"]> {
  if (!plan.changelog) return [];
  const { root, config } = catalogue;
  const npm = npmPackage(config, domain.name);
  const go = goModule(config, { name: domain.name, version });
  const before = { name: domain.name, version: ledger.baseline(domain.name)?.release.version ?? version };
  const hasGo = config.targets.includes("go");
  const hasMoved = hasGo && domain.events.length > 0 && go.name !== goModule(config, before).name;
  const preface = hasMoved ? `The Go module is now ${markdownCode(go.name)}: change your imports.` : undefined;
  const changesets = plan.releases.get(npm.name)?.changesets ?? [];
  const entry = await changelogEntry(root, { packageName: npm.name, version, changesets, preface }, plan.changelog);
  const packages = [config.targets.includes("typescript") && npm, hasGo && go].filter((layout) => layout !== false);
  return packages.map(({ directory }) => {
    const path = `${directory}/CHANGELOG.md`;
    return { path, contents: withEntry(readIfPresent(join(root, path))?.toString(), npm.name, entry) };
  });
}

function changesetEdits({ changesets, preState }: ChangesetFolder, ours: Set<string>): Journal["edits"] {
  const used = changesets.filter(
    ({ releases }) => releases.length === 0 || releases.some(({ name }) => ours.has(name)),
  );
  if (preState?.mode === "pre") {
    // They stay until the last pre-release, whose changelog tells them all again.
    const ids = [...new Set([...preState.changesets, ...used.map(({ id }) => id)])];
    const state = { ...preState, changesets: ids };
    return [{ path: preStateFile, contents: `${JSON.stringify(state, null, 2)}\n` }];
  }
  const edits = used.map(({ id, summary, releases }) => {
    const others = releases.filter(({ name }) => !ours.has(name));
    return {
      path: changesetPath(id),
      contents: others.length > 0 ? changesetText({ summary, releases: others }) : null,
    };
  });
  return preState ? [...edits, { path: preStateFile, contents: null }] : edits;
}
