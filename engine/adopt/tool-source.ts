import { readFileSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { readIfPresent } from "@eventwright/generate/work-folder";
import { toolDirectory } from "@eventwright/model/assets";
import { relativePath } from "@eventwright/model/paths";

export interface ToolManifest {
  version: string;
  dependencies?: Record<string, string>;
  devDependencies?: Record<string, string>;
}

export function toolManifest(): ToolManifest {
  return JSON.parse(readFileSync(join(toolDirectory, "package.json"), "utf8"));
}

/** What a package.json in `root` must say to install the tool that is running: a range, a Git URL or a path. */
export function toolSource(root: string): string {
  const asFile = (path: string): string => `file:${relativePath(root, path) || "."}`;
  if (basename(dirname(toolDirectory)) !== "node_modules") return asFile(toolDirectory);
  // npx too installs into a project of its own, whose package.json says where from.
  const installer = dirname(dirname(toolDirectory));
  const manifest: Partial<ToolManifest> = JSON.parse(
    readIfPresent(join(installer, "package.json"))?.toString() ?? "{}",
  );
  const source =
    manifest.dependencies?.eventwright ?? manifest.devDependencies?.eventwright ?? `^${toolManifest().version}`;
  return source.startsWith("file:") ? asFile(resolve(installer, source.slice("file:".length))) : source;
}
