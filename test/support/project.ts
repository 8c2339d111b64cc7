import { type SpawnSyncOptions, spawnSync } from "node:child_process";
import {
  cpSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  realpathSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, relative, sep } from "node:path";
import { fileURLToPath } from "node:url";
import { afterAll } from "vitest";

export const repository = fileURLToPath(new URL("../..", import.meta.url));
export const cliPath = join(repository, "bin/eventwright.js");

const folders: string[] = [];
afterAll(() => {
  for (const folder of folders.splice(0)) rmSync(folder, { recursive: true, force: true });
});

/** Text and bytes are written as they are, and anything else as JSON. */
export type Files = Record<string, unknown>;

/** A temporary folder with these files, removed when the test file ends. */
export function folderWith(files: Files = {}): string {
  const root = realpathSync(mkdtempSync(join(tmpdir(), "eventwright-")));
  folders.push(root);
  writeFiles(root, files);
  return root;
}

export function writeFiles(root: string, files: Files): void {
  for (const [path, contents] of Object.entries(files)) {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    const isRaw = typeof contents === "string" || Buffer.isBuffer(contents);
    writeFileSync(join(root, path), isRaw ? contents : `${JSON.stringify(contents, null, 2)}\n`);
  }
}

/** Every file below a folder, by its path from there. */
export function readFiles(root: string): Record<string, string> {
  const paths = readdirSync(root, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => join(entry.parentPath, entry.name));
  return Object.fromEntries(
    paths.sort().map((path) => [relative(root, path).replaceAll(sep, "/"), readFileSync(path, "utf8")]),
  );
}

/** A copy of the sample catalogue and its config. */
export function sampleCatalogue(): string {
  const root = folderWith();
  for (const path of ["schemas", "eventwright.yaml"])
    cpSync(join(repository, path), join(root, path), { recursive: true });
  return root;
}

export interface Outcome {
  status: number | null;
  stdout: string;
  stderr: string;
}

export function run(command: string, args: string[], options: SpawnSyncOptions = {}): Outcome {
  const { status, stdout, stderr, error } = spawnSync(command, args, {
    maxBuffer: 2 ** 30,
    ...options,
    encoding: "utf8",
  });
  if (error) throw error;
  return { status, stdout, stderr };
}

/** Runs a command that must succeed, and returns what it printed. */
export function mustRun(command: string, args: string[], options: SpawnSyncOptions = {}): string {
  const { status, stdout, stderr } = run(command, args, options);
  if (status !== 0)
    throw new Error(`${command} ${args.join(" ")} exited with ${status}:\n${`${stdout}${stderr}`.slice(-8000)}`);
  return stdout;
}

/** Runs the built command on a catalogue. */
export function eventwright(root: string, ...args: string[]): Outcome {
  return run(process.execPath, [cliPath, ...args, "--root", root]);
}
