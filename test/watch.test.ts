import { spawn } from "node:child_process";
import { renameSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { cliPath, folderWith, readFiles, writeFiles } from "./support/project.ts";

test("generate --watch survives a half-typed file, and follows renames, new folders and the config", async () => {
  const schema = "schemas/shop/cart/added/v1.json";
  const root = folderWith({ [schema]: { type: "object" } });
  const child = spawn(process.execPath, [cliPath, "generate", "--watch", "--root", root]);
  onTestFinished(() => child.kill());
  let stderr = "";
  child.stderr.on("data", (chunk) => (stderr += chunk));
  const eventually = (check) => vi.waitFor(check, { timeout: 60_000, interval: 100 });
  const generated = (text) =>
    eventually(() => expect(Object.values(readFiles(join(root, "packages"))).join()).toContain(text));

  await eventually(() => expect(stderr).toContain("Watching"));
  writeFiles(root, { [schema]: '{"type": "object", "prop' });
  await eventually(() => expect(stderr).toContain("invalid-json"));

  writeFiles(root, { [`${schema}~`]: { type: "object", properties: { giftWrap: { type: "boolean" } } } });
  renameSync(join(root, `${schema}~`), join(root, schema));
  await generated("giftWrap");
  writeFiles(root, { "schemas/depot/dock/loaded/v1.json": {} });
  await generated("depot.dock.loaded.v1");
  writeFiles(root, { "eventwright.yaml": "npm: {scope: watched}" });
  await generated("@watched/shop-events");
});
