import { createHash } from "node:crypto";
import { existsSync, lstatSync, mkdirSync, readdirSync, readFileSync, rmdirSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join, posix } from "node:path";
import { writeAtomically } from "@eventwright/generate/work-folder";
import { InputError, type Problem } from "@eventwright/model/problem";
import { compareText } from "@eventwright/model/text";
import type { Site } from "./build-site.ts";

export interface WriteOptions {
  /** Whether a folder that holds only the site gets a `.gitignore` that hides it. */
  ignoreInGit?: boolean;
}

export interface WriteResult {
  written: number;
  removed: number;
  unchanged: number;
}

/** A line for each file that we wrote, with its hash. A file that no longer matches is someone's work, and is kept. */
const manifestName = ".eventwright-site";
const manifestHeader = "# The files that eventwright docs wrote here. It replaces and removes no others.";
const manifestLine = /^[0-9a-f]{32} (?:[\w.-]+\/)*[\w.-]+$/;
const mostProblems = 20;

/** Brings the folder up to date. If anything that we did not write is in the way, nothing is changed. */
export function writeSite(folder: string, files: Site, { ignoreInGit }: WriteOptions = {}): WriteResult {
  const inspect = inspector(folder);
  const manifest = inspect(manifestName);
  const isOurs = Buffer.isBuffer(manifest) && manifest.toString().startsWith(manifestHeader);
  const listed = new Set(isOurs ? manifest.toString().split(/\r?\n/).filter(staysInFolder) : []);

  const site = new Map(files);
  // In a folder that others use too, this would hide their files from Git.
  const ignoreAll = Buffer.from("*\n");
  const isEmpty = !existsSync(folder) || readdirSync(folder).length === 0;
  if (ignoreInGit && (isEmpty || listed.has(lineOf(".gitignore", ignoreAll)))) site.set(".gitignore", ignoreAll);

  const toWrite: [string, Uint8Array][] = [];
  const inTheWay = manifest && !isOurs ? [manifestName] : [];
  for (const [path, contents] of site) {
    const present = inspect(path);
    if (present === "blocked") inTheWay.push(path);
    else if (present?.equals(contents)) continue;
    else if (present && !listed.has(lineOf(path, present))) inTheWay.push(path);
    else toWrite.push([path, contents]);
  }
  if (inTheWay.length > 0) throw new InputError(inTheWay.slice(0, mostProblems).map((path) => notOurs(folder, path)));

  const toRemove = [...listed].flatMap((line) => {
    const path = line.slice(33);
    const present = site.has(path) ? undefined : inspect(path);
    return Buffer.isBuffer(present) && lineOf(path, present) === line ? path : [];
  });
  const lines = [...site].sort(([a], [b]) => compareText(a, b)).map(([path, contents]) => lineOf(path, contents));
  const writeManifest = (all: string[]): void =>
    writeAtomically(join(folder, manifestName), `${[manifestHeader, ...all].join("\n")}\n`);

  // Old and new are both listed meanwhile, so that an interrupted run leaves nothing that the next would not know.
  writeManifest([...listed, ...lines]);
  for (const path of toRemove) removeFile(folder, path);
  for (const parent of new Set(toWrite.map(([path]) => dirname(path)))) {
    mkdirSync(join(folder, parent), { recursive: true });
  }
  for (const [path, contents] of toWrite) writeFileSync(join(folder, path), contents);
  writeManifest(lines);
  return { written: toWrite.length, removed: toRemove.length, unchanged: site.size - toWrite.length };
}

function lineOf(path: string, contents: Uint8Array): string {
  return `${createHash("sha256").update(contents).digest("hex").slice(0, 32)} ${path}`;
}

function staysInFolder(line: string): boolean {
  return manifestLine.test(line) && !/[ /]\.+(?:\/|$)/.test(line);
}

/** Reads what is at a path. It is "blocked" unless it is a plain file reached through plain folders, or absent. */
function inspector(folder: string): (path: string) => Buffer | "blocked" | undefined {
  const folders = new Map<string, "open" | "missing" | "blocked">([[".", "open"]]);
  const statOf = (path: string): ReturnType<typeof lstatSync> =>
    lstatSync(join(folder, path), { throwIfNoEntry: false });
  const stateOf = (path: string): "open" | "missing" | "blocked" => {
    let state = folders.get(path) ?? stateOf(posix.dirname(path));
    if (!folders.has(path) && state === "open") {
      const stats = statOf(path);
      if (!stats?.isDirectory()) state = stats ? "blocked" : "missing";
    }
    folders.set(path, state);
    return state;
  };
  return (path) => {
    const parent = stateOf(posix.dirname(path));
    if (parent !== "open") return parent === "blocked" ? parent : undefined;
    const stats = statOf(path);
    return stats && (stats.isFile() ? readFileSync(join(folder, path)) : "blocked");
  };
}

function notOurs(folder: string, path: string): Problem {
  return {
    rule: "not-generated",
    severity: "error",
    file: join(folder, path),
    message: "A file of the site belongs here, but eventwright did not write what is in its way.",
    fix: "Move that elsewhere, or choose another folder with --out.",
  };
}

function removeFile(folder: string, path: string): void {
  rmSync(join(folder, path));
  try {
    for (let parent = dirname(path); parent !== "."; parent = dirname(parent)) rmdirSync(join(folder, parent));
  } catch {
    // The first folder that still holds something ends it.
  }
}
