import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { compareText } from "@eventwright/model/text";
import { readIfPresent } from "./work-folder.ts";

/** In each package, committed with it: the files that `generate` made, and so the only ones it may remove. */
export const manifestName = ".eventwright-files";

export function manifestText(paths: Iterable<string>): string {
  return `# The files that eventwright generated here. It removes no others.\n${[...paths].sort(compareText).join("\n")}\n`;
}

export function readManifest(root: string, directory: string): { text: string; paths: string[] } | undefined {
  const text = readIfPresent(join(root, directory, manifestName))?.toString();
  return text === undefined ? undefined : { text, paths: text.split(/\r?\n/).filter(staysInPackage) };
}

/** Anyone can edit a manifest, so a line that could name a file elsewhere is passed over. */
function staysInPackage(path: string): boolean {
  return /^[\w.][\w./-]*$/.test(path) && path.split("/").every((segment) => !/^\.*$/.test(segment));
}

/** The names of the folders in `directory` that `generate` has written to. */
export function generatedPackages(root: string, directory: string): string[] {
  const folder = join(root, directory);
  return existsSync(folder) ? readdirSync(folder).filter((name) => existsSync(join(folder, name, manifestName))) : [];
}
