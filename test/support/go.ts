import { spawnSync } from "node:child_process";

const advice = "Go is not installed. Get it from https://go.dev/dl/ to run the Go tests.";

/** For `describe.skipIf(goIsMissing)`. In CI a missing Go is a failure, so that no Go test is skipped unseen. */
export const goIsMissing = spawnSync("go", ["version"]).status !== 0;

if (goIsMissing && process.env.CI === "true") throw new Error(advice);
if (goIsMissing) process.stderr.write(`Skipping: ${advice}\n`);
