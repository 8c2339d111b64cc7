import { spawn } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { cliPath, eventwright, folderWith, readFiles } from "./support/project.ts";

const files = { "schemas/shop/cart/item-added/v1.json": { type: "object" } };

test("docs --serve writes site/, hides it from Git, and serves it", async () => {
  const root = folderWith(files);
  const child = spawn(process.execPath, [
    cliPath,
    "docs",
    "--serve",
    "--port",
    "0",
    "--format",
    "json",
    "--root",
    root,
  ]);
  onTestFinished(() => void child.kill());
  const { url } = JSON.parse(String(await once(child.stdout, "data")));
  expect(url).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/$/);
  const written = readFiles(join(root, "site"));
  expect(written[".gitignore"]).toBe("*\n");
  expect(await (await fetch(url)).text()).toBe(written["index.html"]);
});

test("docs refuses to write among the schemas", () => {
  const root = folderWith(files);
  const outcome = eventwright(root, "docs", "--out", join(root, "schemas/site"));
  expect(outcome).toMatchObject({ status: 2, stderr: expect.stringContaining("out-in-catalogue") });
  expect(Object.keys(readFiles(root))).toEqual(Object.keys(files));
});
