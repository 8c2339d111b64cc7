import { lstatSync, mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";

/** Contents by path from the root. */
export type NewFiles = Map<string, string | Buffer>;

/** Writes the files that are not there yet, and says which were. */
export function createFiles(root: string, files: NewFiles): { created: string[]; kept: string[] } {
  const result = { created: [] as string[], kept: [] as string[] };
  for (const [file, contents] of files) {
    const path = join(root, file);
    if (lstatSync(path, { throwIfNoEntry: false })) {
      result.kept.push(file);
    } else {
      mkdirSync(dirname(path), { recursive: true });
      writeFileSync(path, contents, { flag: "wx" });
      result.created.push(file);
    }
  }
  return result;
}
