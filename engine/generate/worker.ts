import { parentPort, workerData } from "node:worker_threads";
import type { Catalogue } from "@eventwright/model/catalogue";
import { type JobQueue, runJobs } from "./run-jobs.ts";
import { planPackages, type Selection } from "./targets.ts";

export interface WorkerInput {
  catalogue: Catalogue;
  selection: Selection;
  queue: JobQueue;
}

const { catalogue, selection, queue }: WorkerInput = workerData;
parentPort?.postMessage(await runJobs(planPackages(catalogue, selection), queue));
