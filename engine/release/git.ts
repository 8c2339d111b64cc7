import { spawnSync } from "node:child_process";
import { inputError } from "@eventwright/model/problem";

interface GitOutcome {
  ok: boolean;
  stdout: Buffer;
  stderr: string;
}

function spawnGit(cwd: string, args: string[], input?: string): GitOutcome {
  // Without optional locks, even `git status` writes nothing.
  const env = { ...process.env, GIT_OPTIONAL_LOCKS: "0", GIT_LITERAL_PATHSPECS: "1" };
  const { status, stdout, stderr, error } = spawnSync("git", args, { cwd, env, input, maxBuffer: 2 ** 31 });
  if ((error as NodeJS.ErrnoException | undefined)?.code === "ENOENT") {
    throw inputError({ rule: "git-failed", message: "Git is not installed.", fix: "Install it, and run this again." });
  }
  return { ok: status === 0, stdout, stderr: error?.message ?? stderr.toString() };
}

/** What Git prints, or undefined if it fails. For questions whose answer may be no. */
export function askGit(cwd: string, ...args: string[]): string | undefined {
  const { ok, stdout } = spawnGit(cwd, args);
  return ok ? stdout.toString().trimEnd() : undefined;
}

/** What Git prints. Throws an `InputError` with its complaint if it fails. */
export function runGit(cwd: string, args: string[], input?: string): Buffer {
  const { ok, stdout, stderr } = spawnGit(cwd, args, input);
  if (ok) return stdout;
  throw inputError({
    rule: "git-failed",
    message: `"git ${args[0]}" failed.`,
    details: withoutCredentials(stderr).split("\n").filter(Boolean).slice(0, 10),
    fix: "Mend what it reports, and run this again.",
  });
}

export function withoutCredentials(text: string): string {
  return text.replace(/(?<=:\/\/)[^/\s]*@/g, "");
}

/** The commit that a user's text names. The text is never taken for an option. */
export function resolveCommit(cwd: string, ref: string): string | undefined {
  if (/^[-^]|\0/.test(ref)) return undefined;
  return askGit(cwd, "rev-parse", "--verify", "--quiet", "--end-of-options", `${ref}^{commit}`);
}

/** The object id of each regular file under these paths in a commit. Paths are relative to `cwd`, as the keys are. */
export function listTree(cwd: string, commit: string, paths: string[]): Map<string, string> {
  const listing = runGit(cwd, ["ls-tree", "-r", "-z", commit, "--", ...paths]).toString();
  const entries = listing.matchAll(/(?:^|\0)100\d+ blob (\w+)\t([^\0]+)/g);
  return new Map([...entries].map(([, id, path]) => [path as string, id as string]));
}

/** The contents of some files of a tree, by path. */
export function readTree(cwd: string, tree: Map<string, string>, paths: string[]): Map<string, Buffer> {
  const output = runGit(cwd, ["cat-file", "--batch"], paths.map((path) => `${tree.get(path)}\n`).join(""));
  const files = new Map<string, Buffer>();
  let offset = 0;
  for (const path of paths) {
    const start = output.indexOf("\n", offset) + 1;
    const size = Number(output.toString("latin1", offset, start).split(" ")[2] ?? Number.NaN);
    if (Number.isNaN(size)) {
      throw inputError({ rule: "git-failed", file: path, message: "This clone lacks this file.", fix: "Fetch again." });
    }
    files.set(path, output.subarray(start, start + size));
    offset = start + size + 1;
  }
  return files;
}
