import type { Catalogue, Domain } from "@eventwright/model/catalogue";
import { goModule, npmPackage } from "@eventwright/model/layout";
import { InputError, type Problem } from "@eventwright/model/problem";
import prerelease from "semver/functions/prerelease.js";
import { ownBaseline } from "../baseline/baseline.ts";
import { publishedRelease } from "../baseline/published.ts";
import { requireNoJournal } from "../journal.ts";
import type { Ledger, Snapshot } from "../ledger/ledger.ts";
import { releasePath } from "../ledger/release-file.ts";
import { Registry } from "../registry.ts";
import { preflight } from "./preflight.ts";
import { TagRepository } from "./tags.ts";

/** `present`: it was there already. `planned`: a dry run, or a refusal, left it to do. */
export type StepState = "published" | "present" | "planned";

export interface Publication {
  domain: string;
  version: string;
  /** Null if TypeScript is not among the targets. */
  npm: { package: string; state: StepState } | null;
  /** Null if Go is not among the targets, and outside a Git repository. */
  go: { module: string; tag: string; state: StepState } | null;
}

export interface PublishResult {
  /** If one is an error, nothing was published. */
  findings: Problem[];
  packages: Publication[];
}

interface Run {
  catalogue: Catalogue;
  ledger: Ledger;
  registry: Registry;
  repository?: TagRepository;
  dryRun: boolean;
  findings: Problem[];
}

/**
 * Publishes each domain's newest release. It keeps no state of its own: it asks the registry and the remote what they
 * have and supplies the rest, so a run that failed or was killed is finished by the next.
 */
export async function publishCatalogue(
  catalogue: Catalogue,
  { dryRun = false }: { dryRun?: boolean } = {},
): Promise<PublishResult> {
  requireNoJournal(catalogue.root);
  const { ledger } = ownBaseline(catalogue);
  const hasGo = catalogue.config.targets.includes("go");
  const repository = hasGo ? TagRepository.open(catalogue.root, catalogue.config) : undefined;
  const { domains, problems: findings } = await preflight(catalogue, ledger, repository);
  const isRefused = (): boolean => findings.some(({ severity }) => severity === "error");
  if (isRefused()) return { findings, packages: [] };

  const run: Run = { catalogue, ledger, registry: new Registry(catalogue), repository, dryRun, findings };
  try {
    const tags = (await asking(run, async () => repository?.publishedTags())) ?? new Map<string, string>();
    const packages: Publication[] = [];
    for (const domain of domains) packages.push(await survey(run, domain, tags));
    if (!dryRun && !isRefused()) for (const publication of packages) await complete(run, publication);
    return { findings, packages };
  } finally {
    run.registry.close();
  }
}

/** A dry run still prints its plan when the registry or the remote does not answer. */
async function asking<T>({ dryRun, findings }: Run, question: () => Promise<T>): Promise<T | undefined> {
  try {
    return await question();
  } catch (error) {
    if (!dryRun || !(error instanceof InputError)) throw error;
    findings.push(...error.problems.map((problem): Problem => ({ ...problem, severity: "warning" })));
    return undefined;
  }
}

async function survey(run: Run, domain: Domain, tags: Map<string, string>): Promise<Publication> {
  const { catalogue, registry, repository, findings } = run;
  const { name } = npmPackage(catalogue.config, domain.name);
  const hasNpm = catalogue.config.targets.includes("typescript");
  const inRegistry = hasNpm && (await asking(run, () => registry.versions(name)))?.includes(domain.version);
  const tag = repository?.tagOf(domain);
  const isTagged = tag !== undefined && tags.has(tag);
  // With both there, an earlier run has checked them.
  if ((hasNpm && !inRegistry) || !isTagged) findings.push(...(repository?.checkTag(domain, tags) ?? []));
  if (inRegistry && !isTagged) findings.push(...(await checkPublished(run, domain.name)));
  return {
    domain: domain.name,
    version: domain.version,
    npm: hasNpm ? { package: name, state: inRegistry ? "present" : "planned" } : null,
    go: tag ? { module: goModule(catalogue.config, domain).name, tag, state: isTagged ? "present" : "planned" } : null,
  };
}

/** Whether the version that the registry already has is ours. Its bytes may differ with the tool that packed it. */
async function checkPublished({ ledger, registry }: Run, domain: string): Promise<Problem[]> {
  const { release, events } = ledger.snapshots(domain).at(-1) as Snapshot;
  const published = await publishedRelease(registry, release).catch((error) => {
    if (error instanceof InputError && error.problems[0]?.rule === "foreign-package") return undefined;
    throw error;
  });
  const found = Object.entries(published?.events ?? {});
  const isRecorded = found.every(
    ([type, { hash, status }]) => events.get(type)?.hash === hash && events.get(type)?.status === status,
  );
  if (found.length === events.size && isRecorded) return [];
  return [
    {
      rule: "version-taken",
      severity: "error",
      file: releasePath(release),
      message: `The registry already has ${release.packages.npm} ${release.version}, with other events than the ledger records.`,
      fix: "A version is published only once. Add a changeset for this package, and run:  eventwright version",
    },
  ];
}

/** npm goes first: it is the likelier to refuse, and a tag that Go has seen cannot be taken back. */
async function complete(run: Run, { domain, version, npm, go }: Publication): Promise<void> {
  if (npm?.state === "planned") {
    const { directory } = npmPackage(run.catalogue.config, domain);
    try {
      await run.registry.publish(directory, `${npm.package} ${version}`, prerelease(version)?.[0]?.toString());
      npm.state = "published";
    } catch (error) {
      // The answer may have been lost on the way, or another run may have been quicker.
      const versions = await run.registry.versions(npm.package).catch((): string[] => []);
      if (!versions.includes(version)) throw error;
      const problems = await checkPublished(run, domain);
      if (problems.length > 0) throw new InputError(problems);
      npm.state = "present";
    }
  }
  if (go?.state === "planned") {
    run.repository?.publish(go.tag);
    go.state = "published";
  }
}
