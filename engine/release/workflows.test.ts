import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { parse } from "yaml";
import { workflowFiles } from "./workflows.ts";

const [check, release] = workflowFiles().map(({ contents }) => parse(contents));

test("this repository runs the workflows that it ships", () => {
  expect(workflowFiles()).toHaveLength(2);
  for (const { path, contents } of workflowFiles()) {
    expect(readFileSync(new URL(`../../${path}`, import.meta.url), "utf8")).toBe(contents);
  }
});

test("a pull request's code runs with no secret and no right to write", () => {
  expect(check.on).toBe("pull_request");
  expect(JSON.stringify(check)).not.toContain("secrets.");
  expect(check.jobs.check.permissions).toEqual({ contents: "read" });
  expect(check.jobs.comment.permissions).toEqual({ "pull-requests": "write" });
  expect(JSON.stringify(check.jobs.comment)).not.toMatch(/checkout|npm|npx/);
});

test("no job inherits a permission, and no expression becomes shell text", () => {
  for (const workflow of [check, release]) {
    expect(workflow.permissions).toEqual({});
    for (const name of Object.keys(workflow.jobs)) {
      for (const { run = "" } of workflow.jobs[name].steps) expect(run).not.toContain("${{");
    }
  }
});
