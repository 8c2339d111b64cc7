import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { folderWith, readFiles, writeFiles } from "../../../test/support/project.ts";
import { entryOf, manifestName, manifestText } from "./manifest.ts";
import { writeSite } from "./write-site.ts";

const siteOf = (files: Record<string, string>) =>
  new Map(Object.entries(files).map(([path, text]) => [path, Buffer.from(text)]));

test("it replaces and removes its own files, and leaves the others", () => {
  const folder = folderWith({ CNAME: "mine" });
  writeSite(folder, siteOf({ "index.html": "1", "same.html": "1", "old/a.html": "1", "edited.html": "1" }));
  writeFiles(folder, { "edited.html": "mine" });
  const result = writeSite(folder, siteOf({ "index.html": "2", "same.html": "1" }));
  expect(result).toEqual({ written: 1, removed: 1, unchanged: 1 });
  const { [manifestName]: _, ...files } = readFiles(folder);
  expect(files).toEqual({ CNAME: "mine", "edited.html": "mine", "index.html": "2", "same.html": "1" });
});

test.each(["index.html", "events", "events/a.html/inside", manifestName])("a user's %s stops all writing", (path) => {
  const folder = folderWith({ [path]: "mine" });
  expect(() => writeSite(folder, siteOf({ "index.html": "1", "events/a.html": "1" }))).toThrow("did not write");
  expect(readFiles(folder)).toEqual({ [path]: "mine" });
});

test("a page that was edited since is not overwritten, and a file is not taken for the folder", () => {
  const folder = folderWith();
  writeSite(folder, siteOf({ "index.html": "1" }));
  writeFiles(folder, { "index.html": "mine" });
  expect(() => writeSite(folder, siteOf({ "index.html": "2" }))).toThrow("did not write");
  expect(() => writeSite(join(folder, "index.html"), siteOf({ "index.html": "2" }))).toThrow("did not write");
  expect(readFiles(folder)["index.html"]).toBe("mine");
});

test("neither a link nor an edited manifest leads out of the folder", () => {
  const listed = ["../elsewhere/a.html", "events/a.html"].map((path) => entryOf(path, Buffer.from("mine")));
  const root = folderWith({ "elsewhere/a.html": "mine", [`site/${manifestName}`]: manifestText(listed) });
  symlinkSync(join(root, "elsewhere"), join(root, "site/events"), "junction");
  expect(() => writeSite(join(root, "site"), siteOf({ "events/a.html": "1" }))).toThrow("did not write");
  writeSite(join(root, "site"), siteOf({ "index.html": "1" }));
  expect(readFiles(join(root, "elsewhere"))).toEqual({ "a.html": "mine" });
});

test("it hides a folder from Git only if the folder is its own", () => {
  const [own, used] = [folderWith(), folderWith({ "notes.md": "mine" })];
  for (const folder of [own, own, used]) writeSite(folder, siteOf({ "index.html": "1" }), { ignoreInGit: true });
  expect(readFiles(own)[".gitignore"]).toBe("*\n");
  expect(readFiles(used)[".gitignore"]).toBeUndefined();
});
