import type { Config, Domain, EventVersion } from "@eventwright/model/catalogue";
import type { Origin } from "@eventwright/model/schema";

export interface PlannedFile {
  /** Relative to the package's directory, with `/`. */
  path: string;
  contents: string;
}

/** A few files that are made together, such as those of one event version. The unit of caching and of parallel work. */
export interface Job {
  /** Unique in its package. */
  id: string;
  /**
   * Everything from the catalogue that the files depend on, as text: a graph's hash, an event's status, an import
   * path. While this and the tool stay the same, and the files are intact, `render` is not called.
   */
  inputs: string;
  /** May run on any thread, in any order, without the other jobs. Loads heavy libraries with `import()`. */
  render(): PlannedFile[] | Promise<PlannedFile[]>;
}

export interface PackagePlan {
  /** Relative to the root. */
  directory: string;
  jobs: Job[];
}

/**
 * What code written against an event version can rely on: each exported name or member (`OrderCreated.Total`), with
 * its signature. An entry that goes or changes makes such code stop compiling; a new entry does not.
 */
export type ExportedNames = Record<string, string>;

/** A pure function from the model to files. */
export interface Generator {
  /** Runs on every `generate`, so it is cheap: the work is in the jobs. */
  plan(domain: Domain, config: Config): PackagePlan;
  exportedNames?(event: EventVersion, domain: Domain, config: Config): Promise<ExportedNames>;
}

/** Thrown by a job for a construct that it cannot generate rightly. `generate` reports it at its place. */
export class UnsupportedSchema extends Error {
  readonly origin: Origin;
  readonly fix: string;

  constructor(origin: Origin, message: string, fix: string) {
    super(message);
    this.origin = origin;
    this.fix = fix;
  }
}
