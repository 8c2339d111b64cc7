import { spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync, existsSync, readFileSync, rmSync, statSync, utimesSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { cliPath, eventwright, folderWith, readFiles, writeFiles } from "./support/project.ts";

const added = "schemas/shop/cart/item-added";
const catalogue = {
  "schemas/_shared/money.json": { type: "object", properties: { cents: { type: "integer" } } },
  [`${added}/v1.json`]: { type: "object", properties: { price: { $ref: "../../../_shared/money.json" } } },
  "schemas/shop/cart/emptied/v1.json": { type: "object" },
  "schemas/depot/dock/loaded/v1.json": { type: "object" },
};

const packagesOf = (root) => readFiles(join(root, "packages"));

function generated(files = catalogue) {
  const root = folderWith(files);
  expect(eventwright(root, "generate")).toMatchObject({ status: 0, stderr: "" });
  return root;
}

const result = (root, ...flags) => JSON.parse(eventwright(root, "generate", "--format", "json", ...flags).stdout);

describe("the writer", () => {
  test("--check reports what is stale, and writes nothing", () => {
    const root = folderWith(catalogue);
    expect(eventwright(root, "generate", "--check")).toMatchObject({
      status: 1,
      stdout: expect.stringContaining("stale-output"),
    });
    expect(Object.keys(readFiles(root)).sort()).toEqual(Object.keys(catalogue).sort());
    eventwright(root, "generate");
    expect(eventwright(root, "generate", "--check").status).toBe(0);
  });

  test("bad input exits with 2, names the place, and leaves packages/ as it was", () => {
    const root = generated();
    const before = packagesOf(root);
    writeFiles(root, {
      "schemas/depot/dock/loaded/v1.json": { type: "array" },
      [`${added}/v1.json`]: '{\n  "type": }',
    });
    const { status, stdout, stderr } = eventwright(root, "generate");
    expect([status, stdout]).toEqual([2, ""]);
    expect(stderr).toMatch(/^schemas\/shop\/cart\/item-added\/v1.json:2:11 {2}error {2}invalid-json\n/);
    expect(packagesOf(root)).toEqual(before);
  });

  test("it removes what it generated, and nothing else", () => {
    const root = generated();
    const theirs = { "ts/shop/cart/emptied/NOTES.md": "mine", "go/depot/mine.txt": "mine" };
    writeFiles(join(root, "packages"), theirs);
    const manifest = join(root, "packages/ts/depot/.eventwright-files");
    writeFileSync(manifest, `${readFileSync(manifest, "utf8")}../../go/depot/mine.txt\n`);
    for (const gone of ["schemas/shop/cart/emptied", "schemas/depot"]) rmSync(join(root, gone), { recursive: true });
    expect(eventwright(root, "generate").status).toBe(0);
    const remaining = Object.entries(catalogue).filter(([path]) => existsSync(join(root, path)));
    expect(packagesOf(root)).toEqual({ ...packagesOf(generated(Object.fromEntries(remaining))), ...theirs });
  });

  test("it refuses to overwrite a package that somebody wrote", () => {
    const root = folderWith({ ...catalogue, "packages/go/shop/go.mod": "module mine\n" });
    expect(eventwright(root, "generate")).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("not-generated"),
    });
    expect(packagesOf(root)).toEqual({ "go/shop/go.mod": "module mine\n" });
  });

  test("--domain and --target leave the rest alone", () => {
    const root = folderWith(catalogue);
    const folders = () => new Set(Object.keys(packagesOf(root)).map((path) => path.split("/", 2).join("/")));
    eventwright(root, "generate", "--domain", "shop", "--target", "go");
    expect(folders()).toEqual(new Set(["go/shop"]));
    eventwright(root, "generate", "--domain", "depot");
    expect(folders()).toEqual(new Set(["go/shop", "go/depot", "ts/depot"]));
    expect(eventwright(root, "generate", "--domain", "shpo")).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("Did you mean shop?"),
    });
  });
});

describe("the cache", () => {
  test("after each kind of change, cached output is byte-identical to cold output", () => {
    const root = generated();
    const changes = [
      {
        "schemas/_shared/money.json": {
          description: "Money.",
          type: "object",
          properties: { cents: { type: "string" } },
        },
      },
      {
        [`${added}/v2.json`]: { type: "string" },
        [`${added}/event.yaml`]:
          "owner: me\nsummary: Added.\nversions: {v1: {status: deprecated, sunset: 2031-01-01, successor: v2}}",
      },
      { "schemas/shop/cart/service.yaml": "type: com.{event}.{version}\nchannel: cart" },
      { "eventwright.yaml": "npm: {scope: other}\ngo: {module: example.com/other}" },
      { "schemas/.published/shop/2.0.0.json": {} },
    ];
    let files = catalogue;
    for (const change of changes) {
      files = { ...files, ...change };
      writeFiles(root, change);
      expect(result(root).written).not.toEqual([]);
      expect(packagesOf(root)).toEqual(packagesOf(generated(files)));
    }
  });

  test("a run with nothing to do says the same, and misses no change that leaves the schemas alone", () => {
    const root = generated({ ...catalogue, [`${added}/event.yaml`]: 'owner: "@me"' });
    const quick = eventwright(root, "generate").stdout;
    rmSync(join(root, ".eventwright"), { recursive: true });
    expect(eventwright(root, "generate").stdout).toBe(quick);
    writeFiles(root, { ".github/CODEOWNERS": "" });
    expect(result(root).written).toEqual([".github/CODEOWNERS"]);
    cpSync(join(root, "packages/go/depot"), join(root, "packages/go/gone"), { recursive: true });
    expect(result(root).removed).toContain("packages/go/gone/go.mod");
  });

  test("an edited or deleted file is repaired, even with its size and time kept", () => {
    const root = generated();
    const cold = packagesOf(root);
    expect(result(root).written).toEqual([]);
    const [edited, deleted] = ["packages/go/shop/go.mod", "packages/ts/shop/package.json"];
    const { size, atimeMs, mtimeMs } = statSync(join(root, edited));
    writeFileSync(join(root, edited), "x".repeat(size));
    utimesSync(join(root, edited), atimeMs / 1000, mtimeMs / 1000);
    rmSync(join(root, deleted));
    expect(result(root, "--check").written).toEqual([edited, deleted]);
    expect(result(root).written).toEqual([edited, deleted]);
    writeFiles(root, { ".eventwright/cache.json": "{ damaged" });
    expect(result(root).written).toEqual([]);
    expect(packagesOf(root)).toEqual(cold);
  });
});

describe("runs that meet or are cut short", () => {
  // Enough events for worker threads to start.
  const many = Object.fromEntries(
    Array.from({ length: 160 }, (_, n) => [
      `schemas/d${n % 2}/s/e${n}/v1.json`,
      { type: "object", properties: { [`p${n}`]: { type: "string" } } },
    ]),
  );
  const start = (root) => spawn(process.execPath, [cliPath, "generate", "--root", root], { stdio: "ignore" });

  test("a killed run leaves only whole files, and two runs at once repair the rest", async () => {
    const oneThread = folderWith(many);
    for (const domain of ["d0", "d1"]) eventwright(oneThread, "generate", "--domain", domain);
    const expected = packagesOf(oneThread);

    const root = folderWith(many);
    const killed = start(root);
    const deadline = Date.now() + 120_000;
    while (!existsSync(join(root, "packages/ts/d0/.eventwright-files")) && Date.now() < deadline);
    killed.kill("SIGKILL");
    await once(killed, "exit");
    expect(expected).toMatchObject(packagesOf(root));

    const exits = await Promise.all([start(root), start(root)].map((child) => once(child, "exit")));
    expect(exits.map(([code]) => code)).toEqual([0, 0]);
    expect(packagesOf(root)).toEqual(expected);
  });
});
