import { join } from "node:path";
import { loadCatalogue } from "@eventwright/catalogue/load-catalogue";
import { generatePackages } from "@eventwright/generate/generate";
import { beforeAll, describe, expect, test } from "vitest";
import { cliPath, folderWith, readFiles, run, writeFiles } from "./support/project.ts";

const event = "schemas/shop/cart/item-added";
const schemaText = `{
  "$schema": "http://json-schema.org/draft-07/schema#",
  "description": "Crème brûlée 🍮\\nand more\\n",
  "type": "object",
  "properties": {
    "from": { "type": "string", "format": "date", "default": "2031-01-02" },
    "until": { "type": "string", "format": "date", "default": "2031-01-02" },
    "price": { "$ref": "../../../_shared/money.json" }
  }
}
`;
const schemaYaml = `$schema: http://json-schema.org/draft-07/schema#
description: |
  Crème brûlée 🍮
  and more
type: object
properties:
  from: &day { type: string, format: date, default: 2031-01-02 }
  until: *day
  price:
    $ref: ../../../_shared/money.json
`;
const clean = {
  "eventwright.yaml": 'npm:\n  scope: "@acme"\n',
  "schemas/_shared/money.json": '{\n  "type": "integer"\n}\n',
  [`${event}/v1.json`]: schemaText,
  [`${event}/v2.json`]: "{}",
  [`${event}/event.yaml`]: 'summary: Déjà vu.\nversions:\n  v1:\n    status: deprecated\n    sunset: "2031-01-02"\n',
};

const everyFile = (save, files = clean) =>
  Object.fromEntries(Object.entries(files).map(([path, text]) => [path, save(text)]));
const edited = (file, from, to) => ({ ...clean, [file]: clean[file].replace(from, to) });
function moved(from, to, text = clean[from]) {
  const { [from]: _, ...rest } = clean;
  return { ...rest, [to]: text };
}
const asYaml = moved(`${event}/v1.json`, `${event}/v1.yml`, schemaYaml);

async function packagesFrom(files, folder = "plain") {
  const root = join(folderWith(), folder);
  writeFiles(root, files);
  await generatePackages(loadCatalogue(root));
  return readFiles(join(root, "packages"));
}

describe("the same packages as from clean files", () => {
  let expected = {};
  beforeAll(async () => {
    expected = await packagesFrom(clean);
    expect(Object.values(expected).join()).toContain("Crème brûlée 🍮");
  });

  test.each([
    ["a byte-order mark", everyFile((text) => `\uFEFF${text}`)],
    ["UTF-16LE", everyFile((text) => Buffer.from(`\uFEFF${text}`, "utf16le"))],
    ["UTF-16BE", everyFile((text) => Buffer.from(`\uFEFF${text}`, "utf16le").swap16())],
    ["UTF-16 with no mark", everyFile((text) => Buffer.from(text, "utf16le"))],
    ["CRLF", everyFile((text) => text.replaceAll("\n", "\r\n"), asYaml)],
    ["comments", edited(`${event}/v1.json`, '"type"', '// why\n/* and how */ "type"')],
    ["trailing commas", edited(`${event}/v1.json`, '.json" }', '.json", },')],
    [".yml with anchors and unquoted dates", asYaml],
    ["event.yml", moved(`${event}/event.yaml`, `${event}/event.yml`)],
    ["eventwright.yml", moved("eventwright.yaml", "eventwright.yml")],
    ["an unquoted sunset", edited(`${event}/event.yaml`, /"/g, "")],
    ["https in $schema", edited(`${event}/v1.json`, "http:", "https:")],
    ["no # in $schema", edited(`${event}/v1.json`, "schema#", "schema")],
    [
      "stray files",
      {
        ...clean,
        ...Object.fromEntries(
          [
            ".DS_Store",
            "shop/Thumbs.db",
            "_shared/._money.json",
            "shop/cart/item-added/v1.json~",
            "shop/cart/item-added/v1.json.orig",
          ].map((path) => [`schemas/${path}`, Buffer.from([0, 5, 22, 7, 0xff])]),
        ),
      },
    ],
  ])("%s", async (_, files) => {
    expect(await packagesFrom(files)).toEqual(expected);
  });

  test("a root with spaces, accents and pattern characters", async () => {
    expect(await packagesFrom(clean, "Mes événements [1] #50% {a,b}")).toEqual(expected);
  });
});

describe("past a limit, a refusal within 256 MB and a minute", () => {
  const aliasBomb = Array.from({ length: 30 }, (_, n) => `a${n}: &a${n} [${n ? `*a${n - 1}, `.repeat(9) : ""}0]`).join(
    "\n",
  );
  const mergeBomb = Array.from(
    { length: 60 },
    (_, n) => `a${n}: &a${n} {${n ? `<<: *a${n - 1}, k${n}: *a${n - 1}` : "k: 0"}}`,
  ).join("\n");
  test.each([
    ["a large file", "v1.json", `{"description": "${"x".repeat(9 * 2 ** 20)}"}`],
    ["deep JSON", "v1.json", `${'{"not":'.repeat(300_000)}{}${"}".repeat(300_000)}`],
    ["deep flow YAML", "v1.yaml", "[".repeat(4_000_000)],
    ["deep flow mappings", "v1.yaml", `${"{not: ".repeat(500_000)}{}${"}".repeat(500_000)}`],
    ["deep block YAML", "v1.yaml", Array.from({ length: 3000 }, (_, n) => `${" ".repeat(n)}not:`).join("\n")],
    ["deep YAML on one line", "v1.yaml", "- ".repeat(50_000)],
    ["wide YAML", "v1.yaml", `enum: [${"1,".repeat(3_000_000)}]`],
    ["YAML aliases", "v1.yaml", aliasBomb],
    ["YAML merges", "v1.yaml", mergeBomb],
  ])("%s", (_, name, text) => {
    const root = folderWith({ [`${event}/${name}`]: text });
    const { status, stderr } = run(
      process.execPath,
      ["--max-old-space-size=256", cliPath, "generate", "--root", root],
      { timeout: 60_000 },
    );
    expect(stderr).toMatch(/^schemas\/shop\/cart\/item-added\/v1\.\w+:\d+:\d+ {2}error {2}limit-exceeded/);
    expect(status).toBe(2);
  });
});
