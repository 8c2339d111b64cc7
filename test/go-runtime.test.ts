import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { goIsMissing } from "./support/go.ts";
import { goEnvironment } from "./support/go-workspace.ts";
import { mustRun, repository } from "./support/project.ts";

describe.skipIf(goIsMissing)("the Go runtime", () => {
  test("passes its own tests, and the seeds of its fuzz tests", () => {
    const packages = ["./scan", "./validate", "./codec", "./payload"];
    const output = mustRun("go", ["test", ...packages], {
      cwd: join(repository, "generators/go/runtime"),
      env: goEnvironment,
    });
    expect(output.match(/^ok/gm)).toHaveLength(packages.length);
  });
});
