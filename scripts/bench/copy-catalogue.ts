import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { globSync } from "glob";
import { dataPath } from "./measure.ts";

/** Makes a writable copy of a third-party catalogue, and lists its files. */
export function copyCatalogue(name: string, root: string): string[] {
  const source = dataPath("catalogues", name);
  const files = globSync("**", { cwd: source, nodir: true, posix: true }).sort();
  for (const file of files) {
    mkdirSync(dirname(join(root, file)), { recursive: true });
    writeFileSync(join(root, file), readFileSync(join(source, file)));
  }
  return files;
}
