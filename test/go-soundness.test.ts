import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { goIsMissing } from "./support/go.ts";
import { buildGoDriver, generateGo, gofmtChanges } from "./support/go-driver.ts";
import { exactJson } from "./support/go-json.ts";
import { folderWith } from "./support/project.ts";
import { randomPayload, randomSchema } from "./support/typescript-random.ts";

// For a longer search: SOUNDNESS_SEED=7 SOUNDNESS_SCHEMAS=1000 npm test -- go-soundness
const seed = Number(process.env.SOUNDNESS_SEED ?? 1);
const schemaCount = Number(process.env.SOUNDNESS_SCHEMAS ?? 100);
const perPackage = 20;

/** A package costs more to build than a type, so most schemas are properties of an event that holds many. */
function catalogueFiles(schemas: object[]) {
  const files: Record<string, unknown> = { "eventwright.yaml": "defaultDialect: 2020-12\n" };
  const holders: Record<string, Record<string, unknown>> = {};
  const places = schemas.map((schema, index) => {
    if (index % 10 === 0) {
      files[`schemas/random/all/root-${index}/v1.json`] = schema;
      return { event: `random/all/root-${index}@v1`, wrap: (payload: string) => payload };
    }
    const isShared = index % 10 === 1;
    if (isShared) files[`schemas/_shared/case-${index}.json`] = schema;
    const name = `holder-${Math.floor(index / perPackage)}`;
    holders[name] ??= {};
    holders[name][`p${index}`] = isShared
      ? { $ref: `../../../_shared/case-${index}.json` }
      : { $id: `urn:case:${index}`, ...schema };
    files[`schemas/random/all/${name}/v1.json`] = { type: "object", properties: holders[name] };
    return { event: `random/all/${name}@v1`, wrap: (payload: string) => `{"p${index}":${payload}}` };
  });
  return { files, places };
}

describe.skipIf(goIsMissing)("for random schemas", () => {
  test("the Go compiles, and whatever is valid is parsed and written back the same", async () => {
    const schemas = fc.sample(randomSchema, { seed, numRuns: schemaCount });
    const payloads = new Set(
      fc.sample(randomPayload, { seed, numRuns: 1500 }).map((payload) => JSON.stringify(payload)),
    );
    const { files, places } = catalogueFiles(schemas);
    const catalogue = await generateGo(folderWith(files));
    expect(gofmtChanges(catalogue)).toBe("");

    const requests = places.flatMap(({ event, wrap }, index) =>
      [...payloads].map((payload) => ({ event, payload: wrap(payload), index })),
    );
    const results = buildGoDriver(catalogue)(requests).map((answer, position) => ({
      ...answer,
      ...requests[position],
    }));
    const valid = results.filter(({ validate }) => validate.ok);
    const failures = valid.filter(
      ({ payload = "", json, unmarshalled }) =>
        !json || json !== unmarshalled || exactJson(json) !== exactJson(payload),
    );
    const oneForEachSchema = new Map(failures.map((failure) => [JSON.stringify(schemas[failure.index ?? 0]), failure]));
    expect([...oneForEachSchema].slice(0, 5)).toEqual([]);
    expect(valid.length).toBeGreaterThan(schemaCount * 30);
  });
});
