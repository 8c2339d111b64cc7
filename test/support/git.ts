import { folderWith, mustRun } from "./project.ts";

/** Git with no settings but these, whatever the machine has. Only local remotes can be reached. */
export const gitEnvironment = {
  GIT_CONFIG_GLOBAL: "/dev/null",
  GIT_CONFIG_NOSYSTEM: "1",
  GIT_ALLOW_PROTOCOL: "file",
  GIT_AUTHOR_NAME: "Test",
  GIT_AUTHOR_EMAIL: "test@example.com",
  GIT_COMMITTER_NAME: "Test",
  GIT_COMMITTER_EMAIL: "test@example.com",
};

export function git(cwd: string, ...args: string[]): string {
  return mustRun("git", args, { cwd, env: { ...process.env, ...gitEnvironment } }).trim();
}

export function commit(root: string, message = "Change"): void {
  git(root, "add", "--all");
  git(root, "commit", "--quiet", "--allow-empty", "--message", message);
}

/** Makes the folder a repository, with all that it holds committed on main. */
export function startRepository(root: string): string {
  git(root, "init", "--quiet", "--initial-branch", "main");
  commit(root, "Start");
  return root;
}

/** Gives the repository a bare remote in a temporary folder, as origin, and returns that folder. */
export function addRemote(root: string): string {
  const remote = folderWith();
  git(remote, "init", "--quiet", "--bare", "--initial-branch", "main");
  git(root, "remote", "add", "origin", remote);
  git(root, "push", "--quiet", "--set-upstream", "origin", "main");
  return remote;
}
