import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { type PackagePlan, UnsupportedSchema } from "@eventwright/kit/generator";
import type { Origin } from "@eventwright/model/schema";

/** A job's place in the plans, which every thread works out alike. */
export type JobIndex = [plan: number, job: number];

/** What the threads of one run share. */
export interface JobQueue {
  root: string;
  jobs: JobIndex[];
  /** In shared memory: how many jobs were taken. */
  taken: Int32Array;
  /** Where changed files wait until every job has succeeded. A check has none. */
  stage?: string;
}

export interface RenderedFile {
  path: string;
  state: "same" | "changed" | "missing";
  staged?: string;
}

export interface JobResult {
  index: JobIndex;
  files: RenderedFile[];
  refusal?: { origin: Origin; message: string; fix: string };
}

/** Takes jobs until none is left, comparing each one's files with the disk. */
export async function runJobs(plans: PackagePlan[], queue: JobQueue, onJob?: () => void): Promise<JobResult[]> {
  const results: JobResult[] = [];
  for (let index = take(queue); index; index = take(queue)) {
    const { directory, jobs } = plans[index[0]] as PackagePlan;
    const stagePrefix = queue.stage && `${queue.stage}/${index.join("-")}`;
    try {
      const files = (await jobs[index[1]]?.render()) ?? [];
      results.push({
        index,
        files: files.map(({ path, contents }, position): RenderedFile => {
          const state = compareWithDisk(`${queue.root}/${directory}/${path}`, contents);
          if (state === "same" || !stagePrefix) return { path, state };
          const staged = `${stagePrefix}-${position}`;
          writeFileSync(staged, contents);
          return { path, state, staged };
        }),
      });
    } catch (error) {
      if (!(error instanceof UnsupportedSchema)) throw error;
      results.push({ index, files: [], refusal: { origin: error.origin, message: error.message, fix: error.fix } });
    }
    onJob?.();
  }
  return results;
}

function take({ jobs, taken }: JobQueue): JobIndex | undefined {
  return jobs[Atomics.add(taken, 0, 1)];
}

function compareWithDisk(path: string, contents: string): RenderedFile["state"] {
  if (!existsSync(path)) return "missing";
  return readFileSync(path).equals(Buffer.from(contents)) ? "same" : "changed";
}
