import { readFileSync } from "node:fs";
import { join } from "node:path";
import { loadCatalogue } from "@eventwright/catalogue/load-catalogue";
import { findValue } from "@eventwright/compat/find-value";
import { eventLabel } from "@eventwright/model/catalogue";
import Ajv from "ajv";
import Ajv04 from "ajv-draft-04";
import addFormats from "ajv-formats";
import { expect, test } from "vitest";
import { compareSchemas } from "../../engine/library/index.ts";
import { gateQuestions } from "../../scripts/bench/gate-questions.ts";
import { eventwright, writeFiles } from "../support/project.ts";
import { sharedCatalogue } from "../support/shared-data.ts";

const options = { strict: false, logger: false, addUsedSchema: false, validateSchema: false };
const [draft04, draft07] = [new Ajv04(options), new Ajv(options)].map((ajv) => addFormats(ajv));
const stockAjv = (schema) => (schema.$schema?.includes("draft-04") ? draft04 : draft07).compile(schema);

test("the public pairs: no break is missed, and stock Ajv confirms every counterexample", async () => {
  const questions = gateQuestions();
  const counts = { compatible: 0, breaking: 0, unproven: 0, counterexamples: 0 };
  const wrong = [];
  for (const { id, old, next, mode, isKnownBreak } of questions) {
    const { verdict, findings } = await compareSchemas(old, next, { mode, strict: true });
    counts[verdict]++;
    if (isKnownBreak && verdict === "compatible") wrong.push(`${id} ${mode}: missed`);
    const [writer, reader] = mode === "backward" ? [old, next] : [next, old];
    for (const { counterexample } of findings.filter(({ rule }) => rule !== "unproven")) {
      const { payload } = counterexample;
      counts.counterexamples++;
      if (!stockAjv(writer)(payload) || stockAjv(reader)(payload))
        wrong.push(`${id} ${mode}: ${JSON.stringify(payload).slice(0, 300)}`);
    }
  }
  console.log(`${questions.length} questions:`, counts);
  expect(questions).toHaveLength(727);
  expect(wrong).toEqual([]);
  expect(counts.unproven).toBeLessThanOrEqual(4);
});

test("a change to octokit's shared user is reported once, with every event that it reaches", async () => {
  const root = sharedCatalogue("octokit");
  const file = "schemas/github/_shared/user.schema.json";
  const user = JSON.parse(readFileSync(join(root, file), "utf8"));
  const { events } = await loadCatalogue(root);
  const reached = events.filter(({ graph }) =>
    [...graph.names.keys()].some(({ schema }) => schema.origin.file === file),
  );
  expect(eventwright(root, "changeset")).toMatchObject({ status: 0 });
  expect(eventwright(root, "version")).toMatchObject({ status: 0 });
  // No payload can break for an event that has none. Its consumers still lose a field that is taken away.
  const withPayloads = reached.filter(({ graph }) => findValue([graph.root.schema]).status !== "none");
  expect(reached.length - withPayloads.length).toBe(1);
  const checkWith = (properties) => {
    writeFiles(root, { [file]: { ...user, properties: { ...user.properties, ...properties } } });
    const { verdict, findings } = JSON.parse(eventwright(root, "check", "--format", "json").stdout);
    // The others are about the release, such as a missing changeset.
    return { verdict, findings: findings.filter(({ direction }) => direction) };
  };

  for (const [properties, verdict, rule, affected] of [
    [{ login: { type: "string", maxLength: 39 } }, "breaking", "constraint-tightened", withPayloads],
    [{ login: { type: ["string", "null"] } }, "breaking", "nullable-added", reached],
    [{ name: undefined }, "breaking", "property-removed", reached],
    [{ id: { type: "number" } }, "compatible", "type-widened", withPayloads],
  ]) {
    const result = checkWith(properties);
    console.log(
      rule,
      result.findings.map((finding) => `${finding.rule} ${finding.file}:${finding.line} ${finding.events.length}`),
    );
    expect.soft(result.verdict).toBe(verdict);
    const shared = result.findings.filter((finding) => finding.file === file);
    expect.soft(shared.map((finding) => finding.rule)).toEqual([rule]);
    expect.soft(result.findings).toHaveLength(1);
    expect.soft(shared[0]?.events.toSorted()).toEqual(affected.map(eventLabel).sort());
  }
  expect(checkWith({ pronouns: { type: "string" } })).toMatchObject({ verdict: "compatible", findings: [] });
  console.log(`The user schema reaches ${reached.length} of ${events.length} events.`);
});
