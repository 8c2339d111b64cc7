import { rmSync } from "node:fs";
import { join } from "node:path";
import { ProblemList } from "@eventwright/catalogue/problem-list";
import type { Job, PackagePlan } from "@eventwright/kit/generator";
import type { Catalogue } from "@eventwright/model/catalogue";
import { compareText } from "@eventwright/model/text";
import { JobCache } from "./cache.ts";
import { planCodeowners, usualFiles } from "./codeowners.ts";
import { FileStates } from "./file-states.ts";
import { recordRun } from "./last-run.ts";
import { generatedPackages, manifestName } from "./manifest.ts";
import { renderJobs } from "./render.ts";
import type { GenerateResult } from "./result.ts";
import type { JobIndex, RenderedFile } from "./run-jobs.ts";
import { planPackages, type Selection, selectedTargets, targets } from "./targets.ts";
import { withLock, workFolder, writeAtomically } from "./work-folder.ts";
import { applyUpdate, foreignFiles, type PackageUpdate, planUpdate } from "./writer.ts";

export interface GenerateOptions extends Selection {
  /** Only find what differs, and write nothing. */
  check?: boolean;
  /** From `inputsOf`, before the catalogue was loaded. With it, the next run can tell that it has nothing to do. */
  inputs?: string;
  onProgress?(done: number, total: number): void;
}

/** Brings `packages/` up to date. If any job refuses its schema, it throws an `InputError` and changes nothing. */
export async function generatePackages(catalogue: Catalogue, options: GenerateOptions = {}): Promise<GenerateResult> {
  if (options.check) return run(catalogue, options);
  return withLock(catalogue.root, "generate", async () => {
    const stage = join(catalogue.root, workFolder, "stage");
    // A run that was killed may have left files there.
    rmSync(stage, { recursive: true, force: true });
    try {
      return await run(catalogue, options, stage);
    } finally {
      rmSync(stage, { recursive: true, force: true });
    }
  });
}

async function run(catalogue: Catalogue, options: GenerateOptions, stage?: string): Promise<GenerateResult> {
  const { root } = catalogue;
  const selection = { domains: options.domains, targets: options.targets };
  const plans = planPackages(catalogue, selection);
  const states = new FileStates(root);
  const cache = new JobCache(root, states);

  const jobs: JobIndex[] = [];
  const filesByPlan = plans.map(({ directory, jobs: planned }, planIndex) =>
    planned.flatMap((job, jobIndex): RenderedFile[] => {
      const paths = cache.intactPaths(directory, job);
      if (!paths) jobs.push([planIndex, jobIndex]);
      return paths?.map((path) => ({ path, state: "same" })) ?? [];
    }),
  );

  const queue = { root, jobs, taken: new Int32Array(new SharedArrayBuffer(12)), stage };
  const reportProgress = (): void =>
    options.onProgress?.(Math.min(Atomics.load(queue.taken, 0), jobs.length), jobs.length);
  const results = await renderJobs(plans, { catalogue, selection, queue }, reportProgress);

  const problems = new ProblemList(root);
  for (const { index, files, refusal } of results) {
    if (refusal) problems.add(refusal.origin, "unsupported-schema", refusal.message, refusal.fix);
    filesByPlan[index[0]]?.push(...files);
  }
  const updates = [
    ...orphanedPackages(root, plans, selection).map((directory) => planUpdate(root, directory, [])),
    ...plans.map(({ directory }, index) => planUpdate(root, directory, filesByPlan[index] ?? [])),
  ];
  problems.items.push(...updates.flatMap((update) => foreignFiles(root, update)));
  const isWhole = !selection.domains && !selection.targets;
  const codeowners = isWhole ? planCodeowners(catalogue, problems) : undefined;
  problems.throwIfAny();

  const result = summarise(updates, codeowners ? [codeowners.file] : []);
  if (!stage) return result;

  for (const update of updates) applyUpdate(root, update, stage);
  if (codeowners) writeAtomically(join(root, codeowners.file), codeowners.contents);
  states.forget(result.written);
  for (const { index, files } of results) {
    const plan = plans[index[0]] as PackagePlan;
    cache.record(
      plan.directory,
      plan.jobs[index[1]] as Job,
      files.map(({ path }) => path),
    );
  }
  cache.save();
  if (isWhole && options.inputs) recordWholeRun(catalogue, options.inputs, updates, states);
  return result;
}

function recordWholeRun(
  { root, config, events, domains }: Catalogue,
  inputs: string,
  updates: PackageUpdate[],
  states: FileStates,
): void {
  const files = updates.flatMap(({ directory, paths }) =>
    (paths.length > 0 ? [...paths, manifestName] : []).map((path) => `${directory}/${path}`),
  );
  // A package that appears changes its target's folder.
  const folders = Object.values(targets).map(({ directory }) => directory);
  const paths = [...files, ...folders, ...(config.codeowners ? [config.codeowners] : usualFiles)];
  recordRun(
    root,
    { inputs, paths, scope: { events: events.length, domains: domains.length, files: files.length } },
    states,
  );
}

/** Generated folders whose domain is gone. */
function orphanedPackages(root: string, plans: PackagePlan[], selection: Selection): string[] {
  const planned = new Set(plans.map(({ directory }) => directory));
  return selectedTargets(selection).flatMap((target) =>
    generatedPackages(root, targets[target].directory)
      .filter((domain) => selection.domains?.includes(domain) ?? true)
      .map((domain) => `${targets[target].directory}/${domain}`)
      .filter((directory) => !planned.has(directory)),
  );
}

function summarise(updates: PackageUpdate[], alsoWritten: string[]): GenerateResult {
  const result: GenerateResult = { written: [...alsoWritten], removed: [], unchanged: 0 };
  for (const { directory, paths, toWrite, toRemove, manifestState } of updates) {
    for (const { path } of toWrite) result.written.push(`${directory}/${path}`);
    for (const path of toRemove) result.removed.push(`${directory}/${path}`);
    if (paths.length === 0) result.removed.push(`${directory}/${manifestName}`);
    else if (manifestState === "same") result.unchanged++;
    else result.written.push(`${directory}/${manifestName}`);
    result.unchanged += paths.length - toWrite.length;
  }
  result.written.sort(compareText);
  result.removed.sort(compareText);
  return result;
}
