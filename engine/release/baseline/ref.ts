import { join } from "node:path";
import { readIfPresent } from "@eventwright/generate/work-folder";
import type { Catalogue, Compatibility } from "@eventwright/model/catalogue";
import { configFiles, ledgerDirectory, schemasDirectory } from "@eventwright/model/layout";
import { InputError, inputError } from "@eventwright/model/problem";
import type { GateFinding } from "../gate/finding.ts";
import { askGit, listTree, readTree, resolveCommit } from "../git.ts";
import { isLedgerFile, Ledger, ledgerFiles, parseLedger, readReleases } from "../ledger/ledger.ts";
import { checksumOf, parseRelease, type Release, releasePath } from "../ledger/release-file.ts";
import type { Baseline } from "./baseline.ts";
import { compatibilityInTree } from "./ref-settings.ts";

/** How a release of the ref stands in the working tree. `unsure` is `later` or `deleted`, in a shallow clone. */
type Standing = "same" | "later" | "unsure" | "deleted" | "edited" | "rival";

/** The ledger and the compatibility settings of a Git ref, which nothing on this branch can change. */
export function refBaseline({ root }: Catalogue, ref: string): Baseline {
  const commit = requireCommit(root, ref);
  const tree = listTree(root, commit, [schemasDirectory, ...configFiles]);
  const files = readTree(root, tree, [...tree.keys()].filter(isLedgerFile));
  const withLater = ledgerOfRef(ref, files);
  const hadAtFork = filesAtFork(root, commit);

  const standings = new Map<Release, Standing>();
  for (const release of withLater.releases) {
    const file = releasePath(release);
    const bytes = readIfPresent(join(root, file));
    const had = hadAtFork?.has(file);
    if (!bytes) standings.set(release, had === undefined ? "unsure" : had ? "deleted" : "later");
    else if (bytes.equals(files.get(file) as Buffer) || isCopyOf(release, bytes)) standings.set(release, "same");
    else standings.set(release, had === false ? "rival" : "edited");
  }

  const findings = [...standings].flatMap(([release, standing]) => standingFinding(release, standing, ref));
  const diverged = new Set([...standings].flatMap(([{ domain }, standing]) => (standing === "same" ? [] : domain)));
  const own = readReleases(
    root,
    ledgerFiles(root).filter((file) => !files.has(file)),
  );
  for (const release of own.filter(({ domain }) => diverged.has(domain))) {
    findings.push(...standingFinding(release, "rival", ref));
  }

  const isLater = (release: Release): boolean => ["later", "rival"].includes(standings.get(release) as string);
  const shared = withLater.releases.filter((release) => !isLater(release));
  const added = own.filter(({ domain }) => !diverged.has(domain));
  let settings: Map<string, Compatibility> | undefined;
  return {
    name: ref,
    ledger: new Ledger(shared),
    withLater,
    added: new Ledger([...shared, ...added]).releases.filter((release) => added.includes(release)),
    findings,
    compatibilityOf({ type, compatibility }) {
      settings ??= compatibilityInTree(root, tree);
      return settings.get(type) ?? withLater.live(type)?.compatibility ?? compatibility;
    },
  };
}

function requireCommit(root: string, ref: string): string {
  const commit = resolveCommit(root, ref);
  if (commit) return commit;
  const inRepository = askGit(root, "rev-parse", "--git-dir") !== undefined;
  throw inputError({
    rule: "unknown-ref",
    message: inRepository
      ? `Git knows no commit ${JSON.stringify(ref)} here.`
      : `${root} is not in a Git repository that Git will open, so it has no ${JSON.stringify(ref)}.`,
    fix: inRepository
      ? "Check its spelling, or fetch it:  git fetch origin main:refs/remotes/origin/main"
      : "Leave out --against to compare with the catalogue's own ledger.",
  });
}

function ledgerOfRef(ref: string, files: Map<string, Buffer>): Ledger {
  try {
    return parseLedger(files);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(error.problems.map((problem) => ({ ...problem, message: `In ${ref}: ${problem.message}` })));
  }
}

/** The ledger's files where this branch left the ref. Undefined if a shallow clone does not reach that far back. */
function filesAtFork(root: string, commit: string): Map<string, string> | undefined {
  const fork = askGit(root, "merge-base", "HEAD", commit);
  if (!fork && askGit(root, "rev-parse", "--is-shallow-repository") === "true") return undefined;
  return listTree(root, fork ?? commit, [ledgerDirectory]);
}

/** A formatter, or a checkout with CRLF, changes the bytes and not the release. */
function isCopyOf(release: Release, bytes: Buffer): boolean {
  try {
    return checksumOf(parseRelease(releasePath(release), bytes)) === checksumOf(release);
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}

function standingFinding(release: Release, standing: Standing, ref: string): GateFinding[] {
  const common = { origin: { file: releasePath(release), pointer: "" }, events: [] };
  if (standing === "deleted" || standing === "edited") {
    const message = `This release is in ${ref}, and is ${standing} here. A recorded release never changes.`;
    return [{ ...common, rule: "ledger-changed", severity: "error", message, fix: `Restore it from ${ref}.` }];
  }
  if (standing === "rival") {
    const message = `This release does not follow the last one of ${release.domain} in ${ref}.`;
    const fix = `Undo it, merge ${ref}, and make the release again.`;
    return [{ ...common, rule: "ledger-fork", severity: "error", message, fix }];
  }
  if (standing !== "unsure") return [];
  const message = `This release is in ${ref} and not here. A shallow clone cannot show whether the branch deleted it or is only behind, so the catalogue is held to it.`;
  const fix = `Merge ${ref}, or fetch the history:  git fetch --unshallow`;
  return [{ ...common, rule: "ledger-behind", severity: "warning", message, fix }];
}
