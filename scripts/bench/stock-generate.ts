// The baseline for `generate`: the usual three tools at their stock options, a schema at a time.
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import standalone from "ajv/dist/standalone/index.js";
import draft04 from "ajv-draft-04";
import formats from "ajv-formats";
import { globSync } from "glob";
import { compile } from "json-schema-to-typescript";
import { InputData, JSONSchemaInput, quicktype } from "quicktype-core";

const [root, out] = process.argv.slice(2) as [string, string];
mkdirSync(out, { recursive: true });

// Iglu's own keyword and meta-schema are the only reason to depart from Ajv's defaults.
const ajv = new draft04.default({ strict: false, logger: false, code: { source: true } });
formats.default(ajv);

async function goSource(schema: object): Promise<string> {
  const input = new JSONSchemaInput(undefined);
  await input.addSource({ name: "Event", schema: JSON.stringify(schema) });
  const inputData = new InputData();
  inputData.addInput(input);
  return (await quicktype({ inputData, lang: "go" })).lines.join("\n");
}

let refused = 0;
for (const [index, file] of globSync("schemas/*/*/*/v*.json", { cwd: root }).entries()) {
  const { $schema: _, ...schema } = JSON.parse(readFileSync(join(root, file), "utf8"));
  const tools: Record<string, () => string | Promise<string>> = {
    ts: () => compile(structuredClone(schema), "Event"),
    js: () => standalone.default(ajv, ajv.compile(schema)),
    go: () => goSource(schema),
  };
  for (const [extension, tool] of Object.entries(tools)) {
    try {
      writeFileSync(join(out, `${index}.${extension}`), await tool());
    } catch {
      // A schema that a tool refuses only makes the baseline quicker.
      refused++;
    }
  }
}
console.log(`${refused} refused`);
