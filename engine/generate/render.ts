import { once } from "node:events";
import { availableParallelism } from "node:os";
import { Worker } from "node:worker_threads";
import type { PackagePlan } from "@eventwright/kit/generator";
import { buildHash } from "@eventwright/model/assets";
import { type JobResult, runJobs } from "./run-jobs.ts";
import type { WorkerInput } from "./worker.ts";

/** A worker loads and warms up the generators anew, which fewer jobs than this do not repay. */
const jobsPerThread = 200;
/** Each holds a copy of the catalogue. */
const maxThreads = 4;

/** Runs the queue's jobs on this thread, and on workers too if there are many. */
export async function renderJobs(plans: PackagePlan[], input: WorkerInput, onJob: () => void): Promise<JobResult[]> {
  const threads = Math.min(availableParallelism(), maxThreads, Math.floor(input.queue.jobs.length / jobsPerThread));
  // Only the built tool has a worker file that Node can run.
  const workers = buildHash ? startWorkers(threads - 1, input) : [];
  try {
    const shares = workers.map(async (worker): Promise<JobResult[]> => (await once(worker, "message"))[0]);
    return (await Promise.all([...shares, runJobs(plans, input.queue, onJob)])).flat();
  } finally {
    await Promise.all(workers.map((worker) => worker.terminate()));
  }
}

function startWorkers(amount: number, workerData: WorkerInput): Worker[] {
  const workers: Worker[] = [];
  try {
    // The host program's own flags, such as --input-type, may not suit a worker.
    while (workers.length < amount) {
      workers.push(new Worker(new URL("./generate-worker.js", import.meta.url), { workerData, execArgv: [] }));
    }
  } catch {
    // A model too deep to copy, or a host that allows no threads: this thread does the work.
  }
  return workers;
}
