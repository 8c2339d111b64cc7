import { join } from "node:path";
import { folderNameFault } from "@eventwright/catalogue/discover";
import type { ProblemList } from "@eventwright/catalogue/problem-list";
import { readIfPresent } from "@eventwright/generate/work-folder";
import { schemasDirectory } from "@eventwright/model/layout";
import { majorOf } from "./placement.ts";
import type { Reference } from "./references.ts";
import type { SourceFile } from "./source-files.ts";

/** Gives out the destinations of an import: never one twice, and never one that holds something else. */
export class Places {
  readonly mapping: Map<string, string> = new Map();
  readonly #claims = new Map<string, string>();
  readonly #root: string;
  readonly #problems: ProblemList;

  constructor(root: string, problems: ProblemList) {
    this.#root = root;
    this.#problems = problems;
  }

  addEvent(schema: SourceFile, id: string): void {
    const fault = id
      .split("/")
      .map((name, index) => folderNameFault(name, index === 0))
      .find(Boolean);
    if (fault) {
      this.#refuse(
        schema.file,
        `Its path gives the id ${JSON.stringify(id)}, but ${fault}.`,
        "Rename it, or pass --domain and --service.",
      );
      return;
    }
    const version = `v${majorOf(schema)}`;
    // Events whose names differ only in punctuation would be one Go package.
    const claim = `${id.replace(/[^/]+$/, (name) => name.replaceAll("-", ""))}/${version}`;
    this.add(schema.file, `${id}/${version}.${/\.ya?ml$/i.test(schema.file) ? "yaml" : "json"}`, claim);
  }

  isTaken(path: string): boolean {
    return this.#claims.has(path.toLowerCase());
  }

  /** `path` is below `schemas/`. */
  add(file: string, path: string, claim: string = path): void {
    const rival = this.#claims.get(claim.toLowerCase());
    if (rival) {
      this.#refuse(
        file,
        `Its place, ${schemasDirectory}/${path}, is taken by ${rival}.`,
        "Rename one of them, and import again.",
      );
      return;
    }
    this.#claims.set(claim.toLowerCase(), file);
    this.mapping.set(file, `${schemasDirectory}/${path}`);
  }

  /** The same contents are no obstacle, so that an import can be run again. */
  checkVacant(file: string, contents: () => string | Buffer): void {
    const destination = this.mapping.get(file);
    const existing = destination && readIfPresent(join(this.#root, destination));
    if (!existing || existing.equals(Buffer.from(contents()))) return;
    this.#problems.addForPath(
      file,
      "not-imported",
      `${destination} exists, with other contents.`,
      "Merge them by hand, or pass another --domain.",
    );
  }

  /** Takes back the place of each file with a problem, and of each that refers to one. */
  dropFaulty(references: Reference[]): void {
    for (const { file = "" } of this.#problems.items) this.mapping.delete(file);
    const findStranded = (): Reference | undefined =>
      references.find(
        ({ origin, file, isPlaced }) => !isPlaced && this.mapping.has(origin.file) && !this.mapping.has(file),
      );
    for (let stranded = findStranded(); stranded; stranded = findStranded()) {
      this.#problems.add(
        stranded.origin,
        "not-imported",
        `This refers to ${stranded.file}, which cannot be imported.`,
        "Mend that file, and import again.",
      );
      this.mapping.delete(stranded.origin.file);
    }
  }

  #refuse(file: string, message: string, fix: string): void {
    this.#problems.addForPath(file, "not-imported", message, fix);
  }
}
