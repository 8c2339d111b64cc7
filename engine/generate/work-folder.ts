import { linkSync, mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { inputError } from "@eventwright/model/problem";

/** Holds the cache, locks and files on their way into place. It can be deleted between runs. */
export const workFolder = ".eventwright";

const patienceMs = 120_000;

/** Runs the work while no other process holds the lock of this name. A dead holder's lock is taken over. */
export async function withLock<T>(root: string, name: string, work: () => Promise<T>): Promise<T> {
  const folder = join(root, workFolder);
  mkdirSync(folder, { recursive: true });
  // Ignoring itself, it keeps Git clean in a repository that has never heard of it.
  writeFileSync(join(folder, ".gitignore"), "*\n");
  const lock = join(folder, `${name}.lock`);
  for (const deadline = Date.now() + patienceMs; !tryLock(lock); await sleep(50)) {
    if (Date.now() < deadline) continue;
    throw inputError({
      rule: "busy",
      file: `${workFolder}/${name}.lock`,
      message: `Another "${name}" has been running here for over two minutes.`,
      fix: "Wait for it. If there is none, delete this file.",
    });
  }
  try {
    return await work();
  } finally {
    rmSync(lock, { force: true });
  }
}

function tryLock(lock: string): boolean {
  // Linking creates the lock with its holder already in it.
  const claim = `${lock}.${process.pid}`;
  writeFileSync(claim, String(process.pid));
  try {
    linkSync(claim, lock);
    return true;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== "EEXIST") throw error;
    const holder = readIfPresent(lock)?.toString();
    if (holder !== undefined && !isRunning(Number(holder))) rmSync(lock, { force: true });
    return false;
  } finally {
    rmSync(claim);
  }
}

function isRunning(pid: number): boolean {
  try {
    return pid > 0 && process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "EPERM";
  }
}

export function readIfPresent(path: string): Buffer | undefined {
  try {
    return readFileSync(path);
  } catch (error) {
    if (["ENOENT", "ENOTDIR"].includes((error as NodeJS.ErrnoException).code ?? "")) return undefined;
    throw error;
  }
}

/** Replaces a file in one step, so that no reader and no interruption meets half of it. */
export function writeAtomically(path: string, contents: string | Buffer): void {
  mkdirSync(dirname(path), { recursive: true });
  const temporary = `${path}.eventwright-tmp`;
  writeFileSync(temporary, contents);
  renameSync(temporary, path);
}
