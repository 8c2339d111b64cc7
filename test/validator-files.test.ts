import { join } from "node:path";
import { loadCatalogue } from "@eventwright/catalogue/load-catalogue";
import { planValidators } from "@eventwright/validators/plan";
import { buildSync } from "esbuild";
import { expect, test } from "vitest";
import { folderWith, mustRun, writeFiles } from "./support/project.ts";

const closed = (properties) => ({ type: "object", properties, additionalProperties: false });
const schemas = {
  "schemas/_shared/folder.json": closed({ host: { format: "hostname" }, files: { items: { $ref: "file.json" } } }),
  "schemas/_shared/file.json": closed({ at: { format: "date-time" }, parent: { $ref: "folder.json" } }),
  "schemas/shop/disk/moved/v1.json": closed({ onlyInMoved: { $ref: "../../../_shared/folder.json" } }),
  "schemas/shop/disk/saved/v1.json": closed({ onlyInSaved: { $ref: "../../../_shared/file.json" } }),
  "schemas/shop/disk/noted/v1.json": closed({
    note: { oneOf: [{ type: "null" }, closed({ text: { type: "string" }, extra: {} })] },
    tags: { type: "array", uniqueItems: true, items: { type: "string" } },
  }),
};

function jobsOf(files) {
  const { domains, config } = loadCatalogue(folderWith(files));
  return planValidators(domains[0], config);
}

async function render(jobs) {
  const files = {};
  for (const job of jobs) for (const { path, contents } of await job.render()) files[path] = contents;
  return files;
}

const files = await render(jobsOf(schemas));
const root = folderWith({ ...files, "package.json": { type: "module" } });

/** Runs a script in which `keywordOf(event, payload)` gives the first error's keyword, or "valid". */
function runWith(load, expression) {
  const script = `
    import { createRequire } from "node:module";
    const require = createRequire(import.meta.url);
    const nested = (levels) => JSON.parse("[".repeat(levels) + "]".repeat(levels));
    async function keywordOf(event, payload) {
      const { validate } = ${load};
      return validate(payload) ? "valid" : validate.errors[0].keyword;
    }
    console.log(JSON.stringify(await Promise.all(${expression})));`;
  writeFiles(root, { "main.js": script });
  return JSON.parse(mustRun(process.execPath, ["--disallow-code-generation-from-strings", join(root, "main.js")]));
}

const asEsm = 'await import("./disk/" + event + "/v1/validate.js")';
const asCommonJs = 'require("./disk/" + event + "/v1/validate.cjs")';

test.each([asEsm, asCommonJs])("shared definitions that refer to each other load without eval: %s", (load) => {
  const calls = `[
    keywordOf("moved", { onlyInMoved: { host: "xn--ll-0ea.example", files: [{ parent: {} }] } }),
    keywordOf("moved", { onlyInMoved: { files: [{ parent: { host: "xn--l-fda" } }] } }),
    keywordOf("saved", { onlyInSaved: { parent: { files: [{ at: "2024-05-17T09:30:60Z" }] } } }),
  ]`;
  expect(runWith(load, calls)).toEqual(["valid", "format", "format"]);
});

test("the limit on depth holds where only the open places of a schema are measured", () => {
  expect(files["disk/noted/v1/validate.js"]).toContain('[["note","extra"]]');
  const calls = `[
    keywordOf("noted", { note: { extra: nested(510) } }),
    keywordOf("noted", { note: { extra: nested(511) } }),
    keywordOf("noted", { tags: [nested(100000), 1] }),
  ]`;
  expect(runWith(asEsm, calls)).toEqual(["valid", "maxDepth", "maxDepth"]);
});

test("a browser bundle of one event holds no other event, and no helper that it does not use", () => {
  const bundle = (event) =>
    buildSync({ entryPoints: [join(root, `disk/${event}/v1/validate.js`)], bundle: true, format: "esm", write: false })
      .outputFiles[0].text;
  expect(bundle("moved")).toContain("onlyInMoved");
  expect(bundle("moved")).not.toMatch(/onlyInSaved|require\(|isMultipleOf/);
  expect(bundle("noted")).not.toMatch(/onlyIn|Punycode|DATE_TIME/);
});

test("output does not depend on the order of the jobs, or on other events", async () => {
  expect(await render(jobsOf(schemas).reverse())).toEqual(files);
  const { "schemas/shop/disk/moved/v1.json": _, ...fewer } = schemas;
  expect(files).toMatchObject(await render(jobsOf(fewer)));
});

test("a change to a shared file changes the inputs of the jobs that reach it, and of no other", () => {
  const before = new Set(jobsOf(schemas).map(({ inputs }) => inputs));
  const after = jobsOf({
    ...schemas,
    "schemas/_shared/file.json": { ...schemas["schemas/_shared/file.json"], minProperties: 1 },
  });
  const changed = after
    .filter(({ inputs }) => !before.has(inputs))
    .map(({ id }) => /moved|saved|noted|File|Folder/.exec(id)?.[0]);
  expect(changed.sort()).toEqual(["File", "Folder", "moved", "saved"]);
});
