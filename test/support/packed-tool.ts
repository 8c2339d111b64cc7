import { cpSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { folderWith, mustRun, repository } from "./project.ts";

export function npm(cwd: string, ...args: string[]): string {
  return mustRun(process.execPath, [process.env.npm_execpath as string, ...args], { cwd });
}

/** The tarball of the built tool. It packs a copy, because packing rebuilds dist/ under the tests that are running. */
export function packTool(): string {
  const { scripts: _, ...manifest } = JSON.parse(readFileSync(join(repository, "package.json"), "utf8"));
  const copy = folderWith({ "package.json": manifest });
  for (const path of manifest.files) cpSync(join(repository, path), join(copy, path), { recursive: true });
  return join(copy, npm(copy, "pack", "--silent").trim());
}
