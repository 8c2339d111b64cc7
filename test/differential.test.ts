import { loadCatalogue } from "@eventwright/catalogue/load-catalogue";
import { knownFormats } from "@eventwright/model/formats/formats";
import { beforeAll, describe, expect, test } from "vitest";
import { awkwardCases } from "./fixtures/awkward-payloads.ts";
import { batchOf, disagree, type Judge, judgeFor, type Verdicts } from "./support/both-languages.ts";
import { goIsMissing } from "./support/go.ts";
import { mutatedExamples, Random } from "./support/mutate.ts";
import { sampleCatalogue, writeFiles } from "./support/project.ts";
import { formatTrial, patternTrial, schemaTrial } from "./support/trials.ts";

function expectAgreement(verdicts: Verdicts[]) {
  expect(verdicts.filter(disagree).slice(0, 5)).toEqual([]);
  const validShare = verdicts.filter(({ typescript }) => typescript === "valid").length / verdicts.length;
  expect(validShare).toBeGreaterThan(0.1);
  expect(validShare).toBeLessThan(0.9);
}

describe.skipIf(goIsMissing)("generated TypeScript and Go", () => {
  const random = new Random(5);
  const awkward = batchOf(
    "awkward",
    awkwardCases.map(({ schema }) => schema),
  );
  const trials = {
    [`strings near the ${knownFormats.size} formats`]: formatTrial(random, 400),
    "random patterns": patternTrial(random, 100, 40),
    "random schemas": schemaTrial(random, 60, 60),
  };
  let root: string;
  let judge: Judge;

  beforeAll(async () => {
    root = sampleCatalogue();
    for (const { files } of [awkward, ...Object.values(trials)]) writeFiles(root, files);
    judge = await judgeFor(root);
  });

  test("agree on mutated examples", () => {
    expectAgreement(judge(Array.from({ length: 5000 }, mutatedExamples(loadCatalogue(root), random))));
  });

  test.each(Object.entries(trials))("agree on %s", (_, { requests }) => expectAgreement(judge(requests)));

  test.each(awkwardCases.map((awkwardCase, index) => ({ ...awkwardCase, index })))(
    "judge $name",
    ({ verdicts, index }) => {
      for (const [verdict, payloads] of Object.entries(verdicts)) {
        const [keyword, pointer = ""] = verdict.split(" ");
        const place = keyword === "syntax" || keyword === "maxDepth" ? "" : `/case${index}${pointer}`;
        for (const given of judge(payloads.map((payload) => awkward.request(index, payload)))) {
          const shown = JSON.stringify({ ...given, payload: given.payload.slice(0, 100) });
          expect(given.typescript, shown).toBe(keyword === "valid" ? keyword : `${keyword} at ${place}`);
          expect(disagree(given), shown).toBe(false);
        }
      }
    },
  );
});
