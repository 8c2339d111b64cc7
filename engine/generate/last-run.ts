import { readdirSync } from "node:fs";
import { join } from "node:path";
import { buildHash } from "@eventwright/model/assets";
import { hashOf } from "@eventwright/model/hash";
import { configFiles, schemasDirectory } from "@eventwright/model/layout";
import { FileStates } from "./file-states.ts";
import { readIfPresent, workFolder, writeAtomically } from "./work-folder.ts";

/** What a whole run covered. */
export interface RunScope {
  events: number;
  domains: number;
  files: number;
}

interface LastRun {
  inputs: string;
  /** The files and folders whose state decides what a run writes, and a hash of that state. */
  paths: string[];
  outputs: string;
  scope: RunScope;
}

const lastRunFile = `${workFolder}/last-run.json`;

/** A hash of the tool and of the state of all that the loader reads. Take it before loading. */
export function inputsOf(root: string): string {
  const paths = [...configFiles];
  const walk = (folder: string): void => {
    for (const entry of readdirSync(join(root, folder), { withFileTypes: true })) {
      paths.push(`${folder}/${entry.name}`);
      if (entry.isDirectory()) walk(`${folder}/${entry.name}`);
    }
  };
  walk(schemasDirectory);
  return hashOf(`${buildHash} ${root}`, paths.join(), new FileStates(root).of(paths));
}

/** The scope of the last whole run, if nothing that it read or wrote has been touched since. */
export function untouchedSinceLastRun(root: string): RunScope | undefined {
  try {
    const { inputs, paths, outputs, scope }: LastRun = JSON.parse(
      readIfPresent(join(root, lastRunFile))?.toString() ?? "",
    );
    const isUntouched = buildHash && inputs === inputsOf(root) && outputs === hashOf(new FileStates(root).of(paths));
    return isUntouched ? scope : undefined;
  } catch {
    // With no usable record, a full run is always right.
    return undefined;
  }
}

export function recordRun(root: string, run: Omit<LastRun, "outputs">, states: FileStates): void {
  writeAtomically(join(root, lastRunFile), JSON.stringify({ ...run, outputs: hashOf(states.of(run.paths)) }));
}
