import { existsSync } from "node:fs";
import { join } from "node:path";
import { loadCatalogue } from "@eventwright/catalogue/load-catalogue";
import { expect, test } from "vitest";
import { eventwright, folderWith, readFiles, repository } from "../../test/support/project.ts";
import { init } from "./init.ts";

test("a new catalogue lints clean, and its editor settings name schemas that the tool ships", () => {
  const root = join(folderWith(), "not there yet");
  expect(init(root, { scope: "acme" }).created).toEqual(
    expect.arrayContaining([".changeset/config.json", ".github/workflows/eventwright-check.yml"]),
  );
  expect(loadCatalogue(root).config.npm.scope).toBe("@acme");
  expect(eventwright(root, "lint").stdout).toContain("0 errors, 0 warnings, 0 notes");
  const schemas = Object.keys(JSON.parse(readFiles(root)[".vscode/settings.json"])["yaml.schemas"]);
  expect(schemas.map((path) => existsSync(join(repository, path.replace("./node_modules/eventwright", ""))))).toEqual([
    true,
    true,
    true,
    true,
  ]);
});

test("it overwrites nothing, and adds no sample to a catalogue with events", () => {
  const theirs = {
    "package.json": "mine",
    "README.md": "mine",
    "eventwright.yml": "# mine",
    "schemas/a/b/c/v1.json": "{}",
  };
  const root = folderWith(theirs);
  expect(init(root, {}).kept).toEqual(["package.json", "README.md"]);
  expect(readFiles(root)).toMatchObject(theirs);
  expect(loadCatalogue(root).events).toHaveLength(1);
  expect(init(root, {}).created).toEqual([]);
});

test("a scope that npm would refuse is refused first", () => {
  const root = folderWith();
  expect(() => init(root, { scope: 'a"b' })).toThrow(/npm.scope/);
  expect(readFiles(root)).toEqual({});
});

test("it says what the files that it kept lack, and nothing of its own", () => {
  const theirs = folderWith({ "package.json": {}, "eventwright.yaml": "", "schemas/paid.schema.json": {} });
  expect(init(theirs, { scope: "@acme" })).toMatchObject({
    needsImport: true,
    advice: ["devDependencies", "workspaces", "npm.scope"].map((text) => expect.stringContaining(text)),
  });
  const ours = folderWith();
  init(ours, { scope: "acme" });
  expect(init(ours, { scope: "acme" })).toMatchObject({ needsImport: false, advice: [] });
  expect(() => init(join(ours, "README.md"), {})).toThrow(/is not a folder/);
});
