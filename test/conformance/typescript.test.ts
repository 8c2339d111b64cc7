import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { sharedCatalogue, sharedCatalogues } from "../support/shared-data.ts";
import { compile, generateTypescript, requireEvent, typeCheckSource } from "../support/typescript.ts";

const expected = {
  cdevents: { events: 48, examples: 48 },
  octokit: { events: 220, examples: 268 },
  iglu: { events: 564, examples: 0 },
};

test.each(sharedCatalogues)("%s: the packages load and compile, and take their examples", async (name) => {
  const catalogue = await generateTypescript(sharedCatalogue(name));
  const files: Record<string, string> = {};
  let examples = 0;
  for (const event of catalogue.events) {
    const { parse, stringify, eventType } = requireEvent(catalogue, event);
    expect(eventType).toBe(event.type);
    const accepts = event.exampleFiles.map((file) => readFileSync(join(catalogue.root, file), "utf8"));
    for (const text of accepts) expect(JSON.parse(stringify(parse(text)))).toEqual(JSON.parse(text));
    examples += accepts.length;
    files[`checks/${event.id}/v${event.version}.mts`] = typeCheckSource(catalogue, event, { accepts });
  }
  expect(compile(catalogue.root, files)).toEqual([]);
  expect({ events: catalogue.events.length, examples }).toEqual(expected[name]);
  console.log(`${name}: ${catalogue.events.length} event versions compile; ${examples} examples validate and compile`);
});
