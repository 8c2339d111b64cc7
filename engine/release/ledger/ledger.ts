import { readFileSync } from "node:fs";
import { join } from "node:path";
import { ledgerDirectory } from "@eventwright/model/layout";
import { InputError, inputError, type Problem } from "@eventwright/model/problem";
import { compareText } from "@eventwright/model/text";
import { globSync } from "glob";
import compare from "semver/functions/compare.js";
import prerelease from "semver/functions/prerelease.js";
import valid from "semver/functions/valid.js";
import { damaged, type EventRecord, parseRelease, type Release, releasePath } from "./release-file.ts";

/** An event version as a release recorded it. */
export interface ReleasedEvent extends EventRecord {
  type: string;
  release: Release;
}

/** All that a domain's packages held at one release. */
export interface Snapshot {
  release: Release;
  /** By wire type. */
  events: Map<string, ReleasedEvent>;
}

/** The releases of a catalogue. The gate, the release steps and anything that shows history read them here. */
export class Ledger {
  /** By domain, and then oldest first. */
  readonly releases: Release[];
  readonly #snapshots = new Map<string, Snapshot[]>();
  readonly #records = new Map<string, ReleasedEvent[]>();

  /** Throws an `InputError` unless each domain's releases form an unbroken line. */
  constructor(releases: Release[]) {
    this.releases = releases.toSorted((a, b) => compareText(a.domain, b.domain) || compare(a.version, b.version));
    for (const release of this.releases) this.#append(release);
  }

  get domains(): string[] {
    return [...this.#snapshots.keys()];
  }

  /** Oldest first, with pre-releases. */
  snapshots(domain: string): Snapshot[] {
    return this.#snapshots.get(domain) ?? [];
  }

  /** The domain's last release that is not a pre-release. */
  baseline(domain: string): Snapshot | undefined {
    return this.snapshots(domain).findLast(({ release }) => !isPrerelease(release.version));
  }

  /** The event versions in every domain's baseline. */
  liveEvents(): ReleasedEvent[] {
    return this.domains.flatMap((domain) => [...(this.baseline(domain)?.events.values() ?? [])]);
  }

  /** The record of a wire type in a domain's baseline, unless it was retired or never released. */
  live(type: string): ReleasedEvent | undefined {
    return this.history(type).find((record) => this.baseline(record.release.domain)?.events.get(type) === record);
  }

  /** Every record of a wire type outside pre-releases, in any domain that has had it. A domain's newest comes first. */
  history(type: string): ReleasedEvent[] {
    return this.#records.get(type) ?? [];
  }

  #append(release: Release): void {
    const before = this.baseline(release.domain);
    requireFollows(release, before?.release);
    const events = new Map(before?.events);
    for (const type of release.removed) events.delete(type);
    for (const [type, record] of Object.entries(release.events)) {
      const released = { ...record, type, release };
      events.set(type, released);
      if (!isPrerelease(release.version)) this.#records.set(type, [released, ...this.history(type)]);
    }
    this.#snapshots.set(release.domain, [...this.snapshots(release.domain), { release, events }]);
  }
}

function requireFollows(release: Release, before: Release | undefined): void {
  const { previous } = release;
  if (previous === (before?.version ?? null)) return;
  const file = releasePath(release);
  if (previous !== null && valid(previous) === null) throw damaged(file, "its previous release is no version");
  if (previous !== null && (!before || compare(before.version, previous) < 0)) {
    const message = `This release follows ${previous}, which is missing from the ledger.`;
    const fix = `Restore ${releasePath({ domain: release.domain, version: previous })} from Git.`;
    throw inputError({ rule: "ledger-gap", file, message, fix });
  }
  throw inputError({
    rule: "ledger-fork",
    file,
    message: `This release was made without ${before?.version}, probably on another branch.`,
    fix: "Delete the one of the two that was never published, and release its changes again.",
  });
}

export function isPrerelease(version: string): boolean {
  return prerelease(version) !== null;
}

/** `@acme/orders-events 1.4.0` */
export function releaseLabel({ packages, version }: Release): string {
  return `${packages.npm} ${version}`;
}

export function isLedgerFile(file: string): boolean {
  return (
    file.startsWith(`${ledgerDirectory}/`) &&
    /^[^./][^/]*\/[^./][^/]*\.json$/.test(file.slice(ledgerDirectory.length + 1))
  );
}

export function ledgerFiles(root: string): string[] {
  return globSync(`${ledgerDirectory}/*/*.json`, { cwd: root, posix: true }).sort(compareText);
}

/** Reads the ledger in a catalogue's folder, or throws an `InputError` that names every damaged file. */
export function readLedger(root: string): Ledger {
  return new Ledger(readReleases(root, ledgerFiles(root)));
}

export function readReleases(root: string, files: string[]): Release[] {
  return parseReleases(files, (file) => readFileSync(join(root, file)));
}

/** A ledger from the contents of its files, by path. */
export function parseLedger(files: Map<string, Buffer>): Ledger {
  return new Ledger(parseReleases([...files.keys()], (file) => files.get(file) as Buffer));
}

function parseReleases(files: string[], read: (file: string) => Buffer): Release[] {
  const problems: Problem[] = [];
  const releases = files.flatMap((file) => {
    try {
      return parseRelease(file, read(file));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      problems.push(...error.problems);
      return [];
    }
  });
  if (problems.length > 0) throw new InputError(problems);
  return releases;
}
