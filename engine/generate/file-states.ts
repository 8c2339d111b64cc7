import { statSync } from "node:fs";

/** Tells from the file system's records alone whether files have changed. It asks about each file once. */
export class FileStates {
  readonly #root: string;
  readonly #known = new Map<string, string>();

  constructor(root: string) {
    this.#root = root;
  }

  /** A text that differs after any of these files is edited, replaced, created or deleted. */
  of(paths: string[]): string {
    return paths.map((path) => this.#known.get(path) ?? this.#read(path)).join();
  }

  forget(paths: string[]): void {
    for (const path of paths) this.#known.delete(path);
  }

  #read(path: string): string {
    let state = "missing";
    try {
      // The change time, unlike the modification time, cannot be set back.
      const { size, mtimeMs, ctimeMs } = statSync(`${this.#root}/${path}`);
      state = `${size} ${mtimeMs} ${ctimeMs}`;
    } catch {
      // Whatever keeps a file from being read shows when a job compares it.
    }
    this.#known.set(path, state);
    return state;
  }
}
