import { lstatSync, readFileSync } from "node:fs";
import { join, posix } from "node:path";

/** A file's bytes, or undefined if there is none. "blocked" if anything but plain folders and a plain file is there. */
export type Inspect = (path: string) => Buffer | "blocked" | undefined;

type FolderState = "open" | "missing" | "blocked";

/** Reads below a folder without following links, which could lead anywhere. */
export function inspector(folder: string): Inspect {
  const states = new Map<string, FolderState>([[".", "open"]]);

  const stateOf = (path: string): FolderState => {
    let state = states.get(path);
    if (state) return state;
    state = stateOf(posix.dirname(path));
    if (state === "open") {
      const stats = lstatSync(join(folder, path), { throwIfNoEntry: false });
      if (!stats?.isDirectory()) state = stats ? "blocked" : "missing";
    }
    states.set(path, state);
    return state;
  };

  return (path) => {
    const parent = stateOf(posix.dirname(path));
    if (parent !== "open") return parent === "blocked" ? parent : undefined;
    const stats = lstatSync(join(folder, path), { throwIfNoEntry: false });
    return stats && (stats.isFile() ? readFileSync(join(folder, path)) : "blocked");
  };
}
