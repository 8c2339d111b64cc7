import { existsSync, mkdirSync, readdirSync, rmdirSync, rmSync, statSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { InputError, type Problem } from "@eventwright/model/problem";
import { compareText } from "@eventwright/model/text";
import type { Site } from "../build-site.ts";
import { type Inspect, inspector } from "./inspect.ts";
import { type Entry, entryOf, manifestName, manifestText, parseManifest } from "./manifest.ts";

export interface WriteOptions {
  /** Whether a folder that holds only the site gets a `.gitignore` that hides it. */
  ignoreInGit?: boolean;
}

export interface WriteResult {
  written: number;
  removed: number;
  unchanged: number;
}

const mostProblems = 20;

/** Brings the folder up to date. If anything that we did not write is in the way, nothing is changed. */
export function writeSite(folder: string, files: Site, { ignoreInGit }: WriteOptions = {}): WriteResult {
  if (existsSync(folder) && !statSync(folder).isDirectory()) throw notOurs([folder]);
  const inspect = inspector(folder);
  const manifest = inspect(manifestName);
  const listed = manifest === undefined ? [] : parseManifest(manifest.toString());
  if (!listed) throw notOurs([join(folder, manifestName)]);

  const site = new Map(files);
  // In a folder that others used first, this would hide their files from Git.
  const isEmpty = !existsSync(folder) || readdirSync(folder).length === 0;
  const hasOurIgnoreFile = listed.some((entry) => entry.path === ".gitignore" && isIntact(entry, inspect));
  if (ignoreInGit && (isEmpty || hasOurIgnoreFile)) site.set(".gitignore", Buffer.from("*\n"));

  const { toWrite, toRemove, inTheWay } = planWrite(site, listed, inspect);
  if (inTheWay.length > 0) throw notOurs(inTheWay.map((path) => join(folder, path)));

  const entries = [...site].sort(([a], [b]) => compareText(a, b)).map(([path, contents]) => entryOf(path, contents));
  mkdirSync(folder, { recursive: true });
  // Old and new are both listed meanwhile, so that the next run knows what an interrupted one left.
  writeFileSync(join(folder, manifestName), manifestText([...listed, ...entries]));
  for (const path of toRemove) removeFile(folder, path);
  for (const parent of new Set(toWrite.map(dirname))) mkdirSync(join(folder, parent), { recursive: true });
  for (const path of toWrite) writeFileSync(join(folder, path), site.get(path) as Uint8Array);
  writeFileSync(join(folder, manifestName), manifestText(entries));
  return { written: toWrite.length, removed: toRemove.length, unchanged: site.size - toWrite.length };
}

function planWrite(
  site: Site,
  listed: Entry[],
  inspect: Inspect,
): Record<"toWrite" | "toRemove" | "inTheWay", string[]> {
  const stale = listed.filter((entry) => !site.has(entry.path) && isIntact(entry, inspect));
  const toRemove = [...new Set(stale.map(({ path }) => path))];
  // Where the file system ignores case, a renamed file's old path is its new one.
  const leaving = new Set(toRemove.map((path) => path.toLowerCase()));
  const keyOf = ({ hash, path }: Entry): string => hash + path.toLowerCase();
  const ours = new Set(listed.map(keyOf));

  const toWrite: string[] = [];
  const inTheWay: string[] = [];
  for (const [path, contents] of site) {
    const present = inspect(path);
    if (present === "blocked") inTheWay.push(path);
    else if (present?.equals(contents) && !leaving.has(path.toLowerCase())) continue;
    else if (present && !ours.has(keyOf(entryOf(path, present)))) inTheWay.push(path);
    else toWrite.push(path);
  }
  return { toWrite, toRemove, inTheWay };
}

function isIntact({ path, hash }: Entry, inspect: Inspect): boolean {
  const present = inspect(path);
  return Buffer.isBuffer(present) && entryOf(path, present).hash === hash;
}

function notOurs(files: string[]): InputError {
  const problemOf = (file: string): Problem => ({
    rule: "not-generated",
    severity: "error",
    file,
    message: "The site needs this place, but eventwright did not write what is there.",
    fix: "Move that elsewhere, or choose another folder with --out.",
  });
  return new InputError(files.slice(0, mostProblems).map(problemOf));
}

function removeFile(folder: string, path: string): void {
  rmSync(join(folder, path));
  try {
    for (let parent = dirname(path); parent !== "."; parent = dirname(parent)) rmdirSync(join(folder, parent));
  } catch {
    // The first folder that still holds something ends it.
  }
}
