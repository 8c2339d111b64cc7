import { join } from "node:path";
import { expect, test } from "vitest";
import { commands } from "../engine/cli/commands/index.ts";
import { cliPath, eventwright, folderWith, run, sampleCatalogue } from "./support/project.ts";

test("list prints the public JSON", () => {
  const { events } = JSON.parse(eventwright(sampleCatalogue(), "list", "--format", "json").stdout);
  const folder = "schemas/orders/checkout/order-created";
  expect(events).toContainEqual({
    id: "orders/checkout/order-created",
    version: 1,
    type: "orders.checkout.order-created.v1",
    owner: "@acme/checkout",
    status: "stable",
    schema: `${folder}/v1.json`,
    examples: [`${folder}/examples/v1/basic.json`, `${folder}/examples/v1/with-coupon.json`],
    typescript: {
      directory: "packages/ts/orders",
      import: "@acme/orders-events/checkout/order-created/v1",
      type: "OrderCreatedV1",
    },
    go: {
      directory: "packages/go/orders",
      import: "example.com/acme/packages/go/orders/checkout/ordercreatedv1",
      type: "OrderCreated",
    },
  });
});

test.each([
  [["genrate"], "Did you mean generate?"],
  [["list", "--format", "xml"], "Allowed choices"],
  [["diff", "only-one.json"], "missing required argument"],
  [["diff", "gone.json", "gone.yaml"], "There is no such file."],
  [["list"], "There is no schemas/ folder"],
  [[], "Usage:"],
])("%j exits with 2 and no stack trace", (args, message) => {
  const { status, stdout, stderr } = run(process.execPath, [cliPath, ...args], { cwd: folderWith() });
  expect([status, stdout]).toEqual([2, ""]);
  expect(stderr).toContain(message);
  expect(stderr).not.toMatch(/^\s+at /m);
});

test("with --format json, unusable input is JSON too", () => {
  const { status, stdout } = eventwright(
    folderWith({ "schemas/a/b/c/v1.json": { type: 1 } }),
    "list",
    "--format",
    "json",
  );
  expect(status).toBe(2);
  expect(JSON.parse(stdout).problems).toMatchObject([
    { file: "schemas/a/b/c/v1.json", line: 2, column: 3, pointer: "/type" },
  ]);
});

test("check does not pass in silence over schemas that it does not see", () => {
  expect(eventwright(folderWith({ "schemas/paid.schema.json": {} }), "check").stdout).toContain("has no events");
});

test("--root and --format may come first, and bad usage is JSON too", () => {
  const root = folderWith({ "schemas/a/b/c/v1.json": {} });
  const json = (...args) => JSON.parse(run(process.execPath, [cliPath, "--format", "json", ...args]).stdout);
  expect(json("--root", root, "list").events).toHaveLength(1);
  expect(json("--root", root, "list", "--root", join(root, "schemas/a")).problems[0].fix).toContain(`one in ${root}.`);
  expect(json("list", "--bogus").problems).toMatchObject([{ rule: "bad-usage" }]);
});

test("diff finds a catalogue's shared schemas by $id, from a file outside it", () => {
  const root = folderWith({ "schemas/_shared/id.json": { $id: "https://acme.example/id", type: "string" } });
  const files = folderWith({ "old.json": { $ref: "https://acme.example/id" }, "new.yaml": "type: string" });
  const { status, stdout } = eventwright(
    root,
    "diff",
    join(files, "old.json"),
    join(files, "new.yaml"),
    "--format",
    "json",
  );
  expect([status, JSON.parse(stdout)]).toEqual([0, { verdict: "compatible", findings: [] }]);
});

test.each(commands.map((command) => [command.name(), command]))("the help of %s has examples", (name, command) => {
  let help = "";
  command.configureOutput({ writeOut: (text) => (help += text) }).outputHelp();
  expect(help).toContain(`Examples:\n  eventwright ${name}`);
});
