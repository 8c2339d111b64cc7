import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { threadId } from "node:worker_threads";
import { type PackagePlan, UnsupportedSchema } from "@eventwright/kit/generator";
import type { Origin } from "@eventwright/model/schema";

/** A job's place in the plans, which every thread works out alike. */
export type JobIndex = [plan: number, job: number];

/** What the threads of one run share. */
export interface JobQueue {
  root: string;
  jobs: JobIndex[];
  /** In shared memory: how many jobs were taken in all, from the front, and from the back. */
  taken: Int32Array;
  /** Where changed files wait, at their paths from the root, until every job has succeeded. A check has none. */
  stage?: string;
}

export interface RenderedFile {
  path: string;
  state: "same" | "changed" | "missing";
}

export interface JobResult {
  index: JobIndex;
  files: RenderedFile[];
  refusal?: { origin: Origin; message: string; fix: string };
}

/** Takes jobs until none is left, comparing each one's files with the disk. */
export async function runJobs(plans: PackagePlan[], queue: JobQueue, onJob?: () => void): Promise<JobResult[]> {
  const results: JobResult[] = [];
  const isOnDisk = plans.map(({ directory }) => existsSync(`${queue.root}/${directory}`));
  const stagedFolders = new Set<string>();
  const stage = (path: string, contents: string): void => {
    const folder = path.slice(0, path.lastIndexOf("/"));
    if (!stagedFolders.has(folder)) mkdirSync(folder, { recursive: true });
    stagedFolders.add(folder);
    writeFileSync(path, contents);
  };

  for (let index = take(queue); index; index = take(queue)) {
    const { directory, jobs } = plans[index[0]] as PackagePlan;
    try {
      const files: RenderedFile[] = [];
      for (const { path, contents } of (await jobs[index[1]]?.render()) ?? []) {
        const state = isOnDisk[index[0]] ? compareWithDisk(`${queue.root}/${directory}/${path}`, contents) : "missing";
        if (state !== "same" && queue.stage) stage(`${queue.stage}/${directory}/${path}`, contents);
        files.push({ path, state });
      }
      results.push({ index, files });
    } catch (error) {
      if (!(error instanceof UnsupportedSchema)) throw error;
      results.push({ index, files: [], refusal: { origin: error.origin, message: error.message, fix: error.fix } });
    }
    onJob?.();
  }
  return results;
}

/** Threads work from both ends, so that each warms up only some of the generators. */
function take({ jobs, taken }: JobQueue): JobIndex | undefined {
  if (Atomics.add(taken, 0, 1) >= jobs.length) return undefined;
  return threadId % 2 === 0 ? jobs[Atomics.add(taken, 1, 1)] : jobs.at(-1 - Atomics.add(taken, 2, 1));
}

function compareWithDisk(path: string, contents: string): RenderedFile["state"] {
  if (!existsSync(path)) return "missing";
  return readFileSync(path).equals(Buffer.from(contents)) ? "same" : "changed";
}
