import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { readIfPresent, writeAtomically } from "@eventwright/generate/work-folder";
import type { Catalogue } from "@eventwright/model/catalogue";
import { npmPackage } from "@eventwright/model/layout";
import { relativePath } from "@eventwright/model/paths";
import { globSync } from "glob";
import type { PlannedVersion } from "./result.ts";

type Entries = Record<string, { version?: string; resolved?: string; workspaces?: unknown; [key: string]: unknown }>;

/**
 * Brings the released packages' entries in an npm lock file up to date, as `npm install` would. Running npm itself
 * could reach for the network. Generated packages have no dependencies, so their own entries are all that changes.
 */
export function updateLockFile({ root, config }: Catalogue, releases: PlannedVersion[]): void {
  const lockPath = findLockFile(root);
  const text = lockPath && readIfPresent(lockPath)?.toString();
  const lock = text ? parseLock(text) : undefined;
  if (!lockPath || !text || !lock) return;
  const entries = lock.packages;
  const workspaces = workspaceFolders(dirname(lockPath), entries[""]?.workspaces);

  for (const { domain } of releases) {
    const { directory, name } = npmPackage(config, domain);
    const key = relativePath(dirname(lockPath), join(root, directory));
    if (!entries[key] && !workspaces.includes(key)) continue;
    const manifest = readIfPresent(join(root, directory, "package.json"));
    for (const [link, { resolved }] of Object.entries(entries)) if (resolved === key) delete entries[link];
    if (manifest) {
      const { version, license, engines } = JSON.parse(manifest.toString());
      entries[key] = { name, version, license, engines };
      entries[`node_modules/${name}`] ??= { resolved: key, link: true };
    } else {
      delete entries[key];
    }
  }

  // This is the order that npm keeps them in.
  lock.packages = Object.fromEntries(Object.entries(entries).sort(([a], [b]) => a.localeCompare(b, "en")));
  const updated = `${JSON.stringify(lock, null, text.match(/^[ \t]+/m)?.[0] ?? "  ")}\n`;
  const contents = text.includes("\r\n") ? updated.replaceAll("\n", "\r\n") : updated;
  if (contents !== text) writeAtomically(lockPath, contents);
}

/** The nearest, since a catalogue may be a folder of a larger workspace. The search ends with the repository. */
function findLockFile(folder: string): string | undefined {
  const path = join(folder, "package-lock.json");
  if (existsSync(path)) return path;
  return existsSync(join(folder, ".git")) || dirname(folder) === folder ? undefined : findLockFile(dirname(folder));
}

/** A lock file that is broken, or too old to know workspaces, is npm's to mend. */
function parseLock(text: string): { packages: Entries } | undefined {
  try {
    const lock = JSON.parse(text);
    return lock.packages?.[""] ? lock : undefined;
  } catch {
    return undefined;
  }
}

function workspaceFolders(cwd: string, workspaces: unknown): string[] {
  const patterns = Array.isArray(workspaces) ? workspaces : (workspaces as { packages?: string[] })?.packages;
  return globSync(patterns ?? [], { cwd, posix: true, ignore: "**/node_modules/**" });
}
