import { readFileSync } from "node:fs";
import { join } from "node:path";
import { loadCatalogue } from "@eventwright/catalogue/load-catalogue";
import { inferTraffic } from "@eventwright/traffic/infer/infer-traffic";
import { widenForTraffic } from "@eventwright/traffic/widen/widen-traffic";
import { compileValidator } from "@eventwright/validators/compile";
import { Ajv2020 } from "ajv/dist/2020.js";
import ajvFormats from "ajv-formats";
import { expect, it } from "vitest";
import { sharedCatalogue } from "../support/shared-data.ts";
import { trafficFile } from "../support/traffic.ts";

const catalogue = loadCatalogue(sharedCatalogue("octokit"));
const pathsOf = (events) => events.flatMap((event) => event.exampleFiles).map((file) => join(catalogue.root, file));
const read = (path) => JSON.parse(readFileSync(path, "utf8"));
const families = [...new Set(catalogue.events.map((event) => event.service))]
  .map((name) => catalogue.events.filter((event) => event.service === name))
  .filter((events) => pathsOf(events).length > 0);

it("infers, for each octokit family, a schema that accepts its examples and rejects {} and wrong types", async () => {
  const counts = { examples: 0, wrongTypes: 0 };
  for (const events of families) {
    const family = events[0].service;
    const { schemas } = await inferTraffic([], pathsOf(events));
    expect(schemas, family).toHaveLength(1);
    // Stock Ajv, as a judge that shares nothing with the inference.
    const validate = ajvFormats
      .default(new Ajv2020({ allowUnionTypes: true, inlineRefs: false }))
      .compile(schemas[0].schema);
    expect(validate({}), family).toBe(false);
    for (const example of pathsOf(events).map(read)) {
      expect(validate(example), `${family}: ${JSON.stringify(validate.errors)}`).toBe(true);
      counts.examples++;
      for (const [field, value] of Object.entries(example)) {
        expect(validate({ ...example, [field]: Array.isArray(value) ? 0.5 : [] }), `${family} ${field}`).toBe(false);
        counts.wrongTypes++;
      }
    }
  }
  console.log(
    `${families.length} families: ${counts.examples} examples accepted, ${counts.wrongTypes} wrong types rejected`,
  );
  expect(counts.examples).toBe(268);
});

it("widens octokit schemas, in place, for the examples of their sibling events", async () => {
  const largest = families.toSorted((a, b) => b.length - a.length).slice(0, 4);
  for (const [event, ...siblings] of largest) {
    const payloads = pathsOf(siblings).map(read);
    const { proposal } = await widenForTraffic(catalogue, event, [trafficFile(payloads)]);
    const validate = compileValidator(proposal.graph);
    expect(
      [...payloads, ...pathsOf([event]).map(read)].filter((payload) => !validate(payload)),
      event.id,
    ).toEqual([]);
    expect(proposal.isRewritten, event.id).toBe(false);
  }
});
