import { join } from "node:path";
import type { Job } from "@eventwright/kit/generator";
import { buildHash } from "@eventwright/model/assets";
import { hashOf } from "@eventwright/model/hash";
import type { FileStates } from "./file-states.ts";
import { readIfPresent, workFolder, writeAtomically } from "./work-folder.ts";

interface Entry {
  paths: string[];
  /** Of the tool, the job's inputs and the state of its files on disk. */
  fingerprint: string;
}

/**
 * Remembers which jobs' files are on disk, untouched and made from today's inputs. It holds no contents, so the
 * worst that a damaged cache can do is cost time.
 */
export class JobCache {
  readonly #states: FileStates;
  readonly #file: string;
  #entries: Record<string, Entry | undefined> = {};
  #changed = false;

  constructor(root: string, states: FileStates) {
    this.#states = states;
    this.#file = join(root, workFolder, "cache.json");
    try {
      // Run from source, the tool has no hash to notice its own changes by.
      if (buildHash) this.#entries = { ...JSON.parse(readIfPresent(this.#file)?.toString() ?? "{}") };
    } catch {
      // Starting empty is always right.
    }
  }

  /** The job's files, if they need no work. */
  intactPaths(directory: string, job: Job): string[] | undefined {
    const entry = this.#entries[`${directory} ${job.id}`];
    if (!Array.isArray(entry?.paths)) return undefined;
    return entry.fingerprint === this.#fingerprint(directory, job, entry.paths) ? entry.paths : undefined;
  }

  record(directory: string, job: Job, paths: string[]): void {
    this.#entries[`${directory} ${job.id}`] = { paths, fingerprint: this.#fingerprint(directory, job, paths) };
    this.#changed = true;
  }

  save(): void {
    if (this.#changed) writeAtomically(this.#file, JSON.stringify(this.#entries));
  }

  #fingerprint(directory: string, job: Job, paths: string[]): string {
    return hashOf(`${buildHash} ${this.#states.of(paths.map((path) => `${directory}/${path}`))}`, job.inputs);
  }
}
