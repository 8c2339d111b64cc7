import { join } from "node:path";
import { expect, test } from "vitest";
import { commit, git, startRepository } from "./support/git.ts";
import { eventwright, folderWith, readFiles, writeFiles } from "./support/project.ts";

const file = "schemas/orders/checkout/order-created/v1.json";
const properties = { orderId: { type: "string" } };
const withRegion = { ...properties, regionCode: { type: "string" } };

test("a catalogue is released, a break is refused, and its mend becomes a minor release", () => {
  const root = startRepository(folderWith({ [file]: { type: "object", properties, required: ["orderId"] } }));
  const early = eventwright(root, "version");
  expect(early.status).toBe(1);
  expect(early.stdout).toContain("eventwright changeset");

  expect(eventwright(root, "changeset").status).toBe(0);
  expect(eventwright(root, "version").stdout).toContain("@example/orders-events  new → 1.0.0");
  commit(root);
  expect(eventwright(root, "check")).toMatchObject({
    status: 0,
    stdout: "Compatible: no event has changed since its last release.\n",
  });
  expect(eventwright(root, "version")).toMatchObject({
    status: 0,
    stdout: expect.stringContaining("Nothing to release"),
  });
  expect(git(root, "status", "--porcelain")).toBe("");

  writeFiles(root, { [file]: { type: "object", properties: withRegion, required: ["orderId", "regionCode"] } });
  const check = eventwright(root, "check", "--format", "json");
  expect(check.status).toBe(1);
  const { verdict, findings } = JSON.parse(check.stdout);
  expect(findings[0]).toMatchObject({ rule: "required-added", file, events: ["orders/checkout/order-created@v1"] });
  expect(findings[0].fix).toContain("start v2:  eventwright new orders/checkout/order-created");
  expect(verdict).toBe("breaking");
  expect(eventwright(root, "version").status).toBe(1);
  expect(git(root, "status", "--porcelain")).toBe(`M ${file}`);

  writeFiles(root, { [file]: { type: "object", properties: withRegion, required: ["orderId"] } });
  expect(eventwright(root, "check")).toMatchObject({ status: 0, stdout: expect.stringContaining("changeset-missing") });
  expect(eventwright(root, "changeset").status).toBe(0);
  expect(eventwright(root, "version").status).toBe(0);
  const packages = readFiles(join(root, "packages"));
  expect(JSON.parse(packages["ts/orders/package.json"]).version).toBe("1.1.0");
  expect(packages["ts/orders/CHANGELOG.md"]).toMatch(/## 1\.1\.0\n\n### Minor Changes\n\n- .*regionCode.*## 1\.0\.0/s);
  expect(packages["go/orders/CHANGELOG.md"]).toBe(packages["ts/orders/CHANGELOG.md"]);
  expect(eventwright(root, "generate", "--check").status).toBe(0);
});
