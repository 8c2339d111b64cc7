import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { loadCatalogue } from "@eventwright/catalogue/load-catalogue";
import type { Catalogue, EventVersion } from "@eventwright/model/catalogue";
import { roundBigInts } from "@eventwright/model/json";
import { toSelfContainedSchema } from "@eventwright/model/json-schema";
import { typescriptEvent } from "@eventwright/model/layout";
import { planValidators } from "@eventwright/validators/plan";
import { type Json as SchemasafeJson, validator } from "@exodus/schemasafe";
import { Ajv } from "ajv";
import ajvFormats from "ajv-formats";
import { dataPath, type Figure, interleave, speedUp } from "./measure.ts";

type Validate = (payload: SchemasafeJson) => boolean;
type Work = { validate: Validate; payload: SchemasafeJson }[];

const passesPerRound = 10;
/** Lets the engine finish optimising each contender, as it would in a service that has been running for a while. */
const warmUpRounds = 30;

export default async function validateBenchmark(scratch: string): Promise<Figure[]> {
  const catalogue = loadCatalogue(dataPath("catalogues", "octokit"));
  await writeValidators(catalogue, scratch);
  const importOurs = async (event: EventVersion): Promise<Validate> => {
    const { path } = typescriptEvent(catalogue.config, event.domain, event);
    return (await import(pathToFileURL(join(scratch, event.domain, path, "validate.js")).href)).validate;
  };
  const ours = await workFor(catalogue, importOurs);
  const ajv = await workFor(catalogue, (event) => ajvFormats.default(new Ajv({ strict: false })).compile(plain(event)));
  const schemasafe = await workFor(catalogue, (event) =>
    validator(plain(event), { mode: "spec", isJSON: true, formatAssertion: true }),
  );

  const contenders = { ours: () => measure(ours), ajv: () => measure(ajv), schemasafe: () => measure(schemasafe) };
  await interleave(warmUpRounds, contenders);
  const times = await interleave(21, contenders);
  return [
    speedUp("TypeScript `validate`, octokit examples, against stock Ajv", times.ours, times.ajv, "µs", 2),
    speedUp("@exodus/schemasafe, on the same, against stock Ajv", times.schemasafe, times.ajv, "µs"),
  ];
}

async function writeValidators({ domains, config }: Catalogue, folder: string): Promise<void> {
  writeFileSync(join(folder, "package.json"), '{ "type": "module" }');
  for (const domain of domains) {
    for (const job of planValidators(domain, config)) {
      for (const { path, contents } of await job.render()) {
        mkdirSync(dirname(join(folder, domain.name, path)), { recursive: true });
        writeFileSync(join(folder, domain.name, path), contents);
      }
    }
  }
}

/** The event's schema with all that it refers to. These schemas use nothing that draft-07 lacks. */
function plain({ graph }: EventVersion): object {
  const schema = JSON.stringify(roundBigInts(toSelfContainedSchema(graph, { annotations: false })));
  const { $defs, ...root } = JSON.parse(schema.replaceAll('"#/$defs/', '"#/definitions/'));
  return { ...root, $schema: "http://json-schema.org/draft-07/schema#", definitions: $defs ?? {} };
}

async function workFor(
  { root, events }: Catalogue,
  compile: (event: EventVersion) => Validate | Promise<Validate>,
): Promise<Work> {
  const work: Work = [];
  for (const event of events.filter(({ exampleFiles }) => exampleFiles.length > 0)) {
    const validate = await compile(event);
    for (const file of event.exampleFiles) {
      work.push({ validate, payload: JSON.parse(readFileSync(join(root, file), "utf8")) });
    }
  }
  return work;
}

/** Microseconds a payload. */
function measure(work: Work): number {
  const start = performance.now();
  for (let pass = 0; pass < passesPerRound; pass++) {
    for (const { validate, payload } of work) if (!validate(payload)) throw new Error("A valid example was rejected.");
  }
  return ((performance.now() - start) * 1000) / (passesPerRound * work.length);
}
