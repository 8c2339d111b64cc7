import { loadCatalogue } from "@eventwright/catalogue/load-catalogue";
import { typescriptGenerator } from "@eventwright/typescript/generator";
import { afterEach, expect, test, vi } from "vitest";
import { type Files, folderWith } from "./support/project.ts";

const schema = { type: "object", properties: { price: { $ref: "../../../_shared/price.json" } } };
const base: Files = {
  "eventwright.yaml": 'npm:\n  scope: "@acme"\n',
  "schemas/_shared/price.json": { type: "object", properties: { cents: { type: "integer" } } },
  "schemas/shop/till/sold/v1.json": schema,
  "schemas/shop/till/sold/v2.json": schema,
  "schemas/shop/till/voided/v1.json": { type: "object" },
};
const soldMetadata = "schemas/shop/till/sold/event.yaml";
const deprecation =
  "versions:\n  v1: { status: deprecated, sunset: 2030-01-31, successor: v2 }\n  v2: { status: draft }\n";

async function render(changes: Files = {}) {
  const { domains, config } = loadCatalogue(folderWith({ ...base, ...changes }));
  const jobs = new Map<string, { inputs: string; output: string }>();
  const files: Record<string, string> = {};
  for (const { id, inputs, render } of typescriptGenerator.plan(domains[0], config).jobs) {
    const rendered = await render();
    jobs.set(id, { inputs, output: JSON.stringify(rendered) });
    for (const { path, contents } of rendered) files[path] = contents;
  }
  return { jobs, files };
}

afterEach(() => {
  vi.unstubAllEnvs();
  vi.restoreAllMocks();
});

test("package.json says what each subpath is, and where to publish", async () => {
  const config = 'npm: { scope: "@acme", registry: "http://127.0.0.1:4873/", access: restricted }\n';
  const { files } = await render({ "eventwright.yaml": config, [soldMetadata]: deprecation });
  const manifest = JSON.parse(files["package.json"]);
  expect(manifest).toMatchObject({ name: "@acme/shop-events", version: "0.0.0", sideEffects: false });
  expect(manifest.publishConfig).toEqual({ registry: "http://127.0.0.1:4873/", access: "restricted" });
  expect(manifest.eventwright.events["till/sold/v1"]).toEqual({
    id: "shop/till/sold",
    version: 1,
    type: "shop.till.sold.v1",
    status: "deprecated",
    sunset: "2030-01-31",
    successor: "shop/till/sold@v2",
  });
});

test("declarations mark deprecated and draft versions", async () => {
  const { files } = await render({ [soldMetadata]: deprecation });
  expect(files["till/sold/v1/index.d.cts"]).toMatch(
    /@deprecated .*2030-01-31.*\n.*@acme\/shop-events\/till\/sold\/v2.*\n \*\/\nexport interface SoldV1 /,
  );
  expect(files["till/sold/v2/index.d.cts"]).toMatch(/@experimental .*draft.*\nexport interface SoldV2 /);
  expect(files["till/voided/v1/index.d.cts"]).not.toMatch(/@deprecated|@experimental/);
});

test("metadata stays text in the README and in code", async () => {
  const metadata = { summary: "<img src=x> | [a](b)\n# */", type: 'a`|"\\*/' };
  const { files } = await render({ "schemas/shop/till/voided/event.yaml": metadata });
  const row = files["README.md"].split("\n").find((line) => line.includes("till/voided/v1"));
  expect(row?.split(/(?<!\\)\|/)).toHaveLength(7);
  expect(row).toContain("&lt;img src=x&gt; \\| \\[a\\](b) \\#");
  expect(files["till/voided/v1/index.js"]).toContain('eventType = "a`|\\"\\\\*/');
  expect(files["till/voided/v1/index.d.cts"]).toContain("# *\\/");
});

test.each<[string, Files]>([
  ["a schema", { "schemas/shop/till/voided/v1.json": { type: "string" } }],
  ["a shared schema", { "schemas/_shared/price.json": { type: "number", description: "In euros." } }],
  ["a status", { [soldMetadata]: deprecation }],
  ["a summary", { [soldMetadata]: "summary: Sold.\n" }],
  ["an owner", { [soldMetadata]: "owner: tills\n" }],
  ["the scope", { "eventwright.yaml": 'npm:\n  scope: "@other"\n' }],
  ["the list of events", { "schemas/shop/till/opened/v1.json": {} }],
])("after a change of %s, the jobs whose files differ have new inputs", async (_, changes) => {
  const [before, after] = [await render(), await render(changes)];
  const differing = [...after.jobs].filter(([id, job]) => before.jobs.get(id)?.output !== job.output);
  expect(differing).not.toEqual([]);
  for (const [id, job] of differing) expect(job.inputs, id).not.toBe(before.jobs.get(id)?.inputs);
});

test("editing one schema redoes only that event", async () => {
  const [before, after] = [await render(), await render({ "schemas/shop/till/voided/v1.json": { type: "string" } })];
  const redone = [...after.jobs].filter(([id, job]) => before.jobs.get(id)?.inputs !== job.inputs);
  expect(new Set(redone.map(([id]) => id.includes("till/voided/v1")))).toEqual(new Set([true]));
});

test("VERBOSE in the environment prints nothing", async () => {
  vi.stubEnv("VERBOSE", "1");
  const info = vi.spyOn(console, "info");
  await render();
  expect(info).not.toHaveBeenCalled();
  expect(process.env.VERBOSE).toBe("1");
});
