// Runs `npm start`, `npm test` and the build of `npm pack` in a clone where nothing is installed yet, so it is plain
// JavaScript with no imports beyond Node's own.
import { spawnSync } from "node:child_process";
import { statSync } from "node:fs";

const [task, ...rest] = process.argv.slice(2);
const env = { ...process.env, TURBO_TELEMETRY_DISABLED: "1" };

/** Every tool is started as a script, because Windows cannot start npm's shims without a shell. */
function run(script, args, stdio = "inherit") {
  const { status } = spawnSync(process.execPath, [script, ...args], { stdio, env });
  if (status !== 0) process.exit(status ?? 1);
}

const changedAt = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;

// `prepare` also ends every `npm install`, whose lock file may be the newer by a moment.
const neededSince = task === "prepare" ? 1 : changedAt("package-lock.json");

if (changedAt("node_modules/.package-lock.json") < neededSince) {
  console.error("Installing dependencies…");
  const flags = ["--include=dev", "--ignore-scripts", "--no-audit", "--no-fund", "--loglevel=error"];
  // Unlike `npm ci`, this accepts a domain that the lock file has not met yet.
  run(process.env.npm_execpath, ["install", "--no-save", ...flags], ["ignore", "ignore", "inherit"]);
}

if (task === "test") {
  run("node_modules/vitest/vitest.mjs", ["run", "--project", "unit", ...rest]);
} else if (task === "prepare") {
  run("node_modules/tsx/dist/cli.mjs", ["scripts/build.ts"]);
} else {
  run("node_modules/turbo/bin/turbo", [
    "run",
    "check",
    "--filter=//",
    "--log-prefix=none",
    "--log-order=stream",
    ...rest,
  ]);
}
