import { loadCatalogue } from "@eventwright/catalogue/load-catalogue";
import { describe, expect, test } from "vitest";
import { disagree, judgeFor, type Verdicts } from "../support/both-languages.ts";
import { goIsMissing } from "../support/go.ts";
import { mutatedExamples, Random } from "../support/mutate.ts";
import { folderWith } from "../support/project.ts";
import { sharedCatalogue } from "../support/shared-data.ts";
import { formatTrial, patternTrial, schemaTrial } from "../support/trials.ts";

const batchSize = 5000;

class Tally {
  readonly counts = { payloads: 0, valid: 0, unfit: 0 };
  readonly disagreements: Verdicts[] = [];

  add(batch: Verdicts[]) {
    this.counts.payloads += batch.length;
    this.counts.valid += batch.filter(({ typescript }) => typescript === "valid").length;
    this.counts.unfit += batch.filter(({ goParse }) => goParse === "does not fit").length;
    this.disagreements.push(...batch.filter(disagree));
  }

  expectAgreement(subject: string) {
    const { payloads, valid, unfit } = this.counts;
    console.log(
      `${subject}: ${this.disagreements.length} disagreements on ${payloads} payloads; ` +
        `${valid} are valid, of which ${unfit} have a number that does not fit its Go type`,
    );
    expect(this.disagreements.slice(0, 10)).toEqual([]);
    expect(valid).toBeGreaterThan(payloads / 10);
  }
}

describe.skipIf(goIsMissing)("TypeScript, and Go's Validate and Parse, give one verdict, pointer and keyword", () => {
  test.each([
    ["cdevents", 40_000],
    ["octokit", 60_000],
  ] as const)("on mutated examples of %s", async (name, payloads) => {
    const root = sharedCatalogue(name);
    const judge = await judgeFor(root);
    const next = mutatedExamples(loadCatalogue(root), new Random(2020));
    const tally = new Tally();
    while (tally.counts.payloads < payloads) tally.add(judge(Array.from({ length: batchSize }, next)));
    tally.expectAgreement(name);
  });

  test.each([
    ["strings near each format", () => formatTrial(new Random(1), 8000)],
    ["random patterns", () => patternTrial(new Random(2), 1500, 60)],
    ["random schemas", () => schemaTrial(new Random(3), 600, 100)],
  ])("on %s", async (subject, makeTrial) => {
    const { files, requests } = makeTrial();
    const tally = new Tally();
    tally.add((await judgeFor(folderWith(files)))(requests));
    tally.expectAgreement(subject);
  });
});
