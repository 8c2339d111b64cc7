import { lstatSync, mkdirSync, statSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { inputError } from "@eventwright/model/problem";

/** Contents by path from the root. */
export type NewFiles = Map<string, string | Buffer>;

/** Writes the files that are not there yet, and says which were. */
export function createFiles(root: string, files: NewFiles): { created: string[]; kept: string[] } {
  if (statSync(root, { throwIfNoEntry: false })?.isDirectory() === false) {
    throw inputError({ rule: "no-catalogue", message: `${root} is not a folder.`, fix: "Name a folder with --root." });
  }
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
