import fc from "fast-check";
import { expect, test } from "vitest";
import { catalogueOf, compile, eventNamed, requireEvent, typeCheckSource } from "./support/typescript.ts";
import { randomPayload, randomSchema } from "./support/typescript-random.ts";

// For a longer search: SOUNDNESS_SEED=7 SOUNDNESS_SCHEMAS=2000 npm test -- typescript-soundness
const seed = Number(process.env.SOUNDNESS_SEED ?? 1);
const schemaCount = Number(process.env.SOUNDNESS_SCHEMAS ?? 200);
const payloadsPerSchema = 30;

test("whatever validate accepts compiles as the type that it guards", async () => {
  const schemas = fc.sample(randomSchema, { seed, numRuns: schemaCount });
  const texts = fc.sample(randomPayload, { seed, numRuns: 4000 }).map((payload) => JSON.stringify(payload));
  const payloads = [...new Set(texts)].map((text) => JSON.parse(text));
  const catalogue = await catalogueOf(Object.fromEntries(schemas.map((schema, index) => [`case-${index}`, schema])));

  const files: Record<string, string> = {};
  let checked = 0;
  for (const index of schemas.keys()) {
    const event = eventNamed(catalogue, `case-${index}`);
    const { validate } = requireEvent(catalogue, event);
    const valid = payloads.filter((payload) => validate(payload));
    const step = Math.ceil(valid.length / payloadsPerSchema);
    const accepts = valid.filter((_, position) => position % step === 0).map((payload) => JSON.stringify(payload));
    files[`${index}.mts`] = typeCheckSource(catalogue, event, { accepts });
    checked += accepts.length;
  }

  const failures = compile(catalogue.root, files).map((error) => {
    const [, index, line] = error.match(/^(\d+)\.mts\((\d+)/) ?? error.match(/case-(\d+)/) ?? [];
    const code = files[`${index}.mts`]?.split("\n")[Number(line) - 1];
    return { error, code, schema: JSON.stringify(schemas[Number(index)]) };
  });
  expect([...new Map(failures.map((failure) => [failure.schema, failure])).values()]).toEqual([]);
  expect(checked).toBeGreaterThan(schemaCount * 10);
});
