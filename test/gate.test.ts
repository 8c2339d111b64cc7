import { readFileSync } from "node:fs";
import { join } from "node:path";
import { loadSchema } from "@eventwright/catalogue/load-schema";
import { compareGraphs } from "@eventwright/compat/compare";
import { compareValues } from "@eventwright/compat/compare-values";
import { rules } from "@eventwright/compat/rules";
import { expect, test } from "vitest";
import { parse } from "yaml";
import { eventwright, folderWith, repository } from "./support/project.ts";

const read = (path) => readFileSync(join(repository, path), "utf8");
const strictly = (old, next) => compareValues(old, next, { strict: true });

test.each(rules)("the manual's before and after for %s give that finding", (rule) => {
  const row = read("docs/gate.md")
    .split("\n")
    .findLast((line) => line.startsWith(`| \`${rule}\``));
  expect(row).toBeDefined();
  const [, before, after, backward, forward] = row
    .split("|")
    .slice(1)
    .map((cell) => cell.trim().replaceAll("`", ""));
  for (const [mode, cell] of Object.entries({ backward, forward })) {
    const strict = cell.includes("--strict");
    const { findings } = compareValues(parse(before), parse(after), { mode, strict });
    const severities = findings.filter((finding) => finding.rule === rule).map(({ severity }) => severity);
    expect(severities, mode).toEqual(cell === "nothing" ? [] : [cell.split(" ")[0]]);
  }
});

const faults = JSON.parse(read("test/fixtures/reported-faults.json"));
test.each((faults.cases ?? faults).filter(({ previous }) => previous))("$id", (fault) => {
  expect(strictly(fault.previous, fault.schema).verdict).toBe(fault.strictBackward);
  expect(compareValues(fault.previous, fault.schema, {}).verdict).toBe(fault.defaultPolicy);
});

test("a counterexample has the values of an example, and only the properties that it needs", () => {
  const properties = { id: { type: "string" }, note: { type: "string" }, total: { type: "integer" } };
  const old = { type: "object", properties, required: ["id", "total"] };
  const next = { ...old, properties: { ...properties, total: { type: "integer", maximum: 99 } } };
  const examples = [{ id: "ord_17", note: "Leave at the door", total: 5 }];
  const { findings } = compareGraphs(loadSchema(old), loadSchema(next), { mode: "backward", strict: false, examples });
  expect(findings).toMatchObject([{ upgradeFirst: "producers", origin: { pointer: "/properties/total/maximum" } }]);
  expect(findings[0].counterexample.payload).toEqual({ id: "ord_17", total: 100 });
});

test("a counterexample has the values of the schema's own examples", () => {
  const old = { properties: { id: { type: "string" } }, required: ["id"], examples: [{ id: "ord_17" }] };
  const { findings } = strictly(old, { ...old, required: ["id", "total"] });
  expect(findings[0].counterexample.payload).toEqual({ id: "ord_17" });
});

test("decimals are exact", () => {
  expect(strictly({ multipleOf: 0.3 }, { multipleOf: 0.1 }).verdict).toBe("compatible");
  expect(
    strictly({ multipleOf: 0.1, minimum: 0.25, maximum: 0.45 }, { multipleOf: 0.3 }).findings[0].counterexample,
  ).toEqual({ payload: 0.4 });
});

test("a bound that only 64-bit integers tell apart is not called compatible", () => {
  const upTo = (maximum) => ({ type: "integer", maximum });
  expect(strictly(upTo(2n ** 63n - 1n), upTo(2n ** 63n - 2n)).verdict).toBe("unproven");
  expect(strictly(upTo(2n ** 63n - 2n), upTo(2n ** 63n - 1n)).verdict).toBe("compatible");
  expect(strictly(upTo(2n ** 63n - 1n), upTo(2 ** 53)).verdict).toBe("breaking");
});

test("a back-reference is unproven, at its place, unless a payload shows the break", () => {
  const code = (pattern) => ({ properties: { code: { type: "string", pattern } } });
  expect(strictly(code("^(x+)-\\1$"), code("^(x+)-\\1$(?:)"))).toMatchObject({
    verdict: "unproven",
    findings: [{ pointer: "/code", message: expect.stringContaining("back-reference") }],
  });
  expect(strictly(code("^[ab]+$"), code("^(.+)\\1$")).verdict).toBe("breaking");
});

test("a pattern that backtracks without end is not run", () => {
  const old = { type: "string", pattern: "^a{60}!$" };
  expect(strictly(old, { pattern: "^(a+)+$" }).findings[0].message).toMatch(/backtracks too much/);
});

test.each([
  ["that the validators do not confirm", { const: 2n ** 63n - 1n }, { const: 2n ** 63n - 2n }],
  ["that is too slow to match", { type: "string", pattern: "^a{60}!$" }, { pattern: "^(a+)+$" }],
])("a payload %s hides no other break", (_, before, after) => {
  const around = (b, other) => ({ properties: { a: other, b, c: other } });
  const { verdict, findings } = strictly(around(before, { type: "number" }), around(after, { type: "integer" }));
  expect(verdict).toBe("breaking");
  expect(findings.map(({ rule, pointer }) => `${rule} ${pointer}`)).toEqual([
    "type-narrowed /a",
    "type-narrowed /c",
    "unproven /b",
  ]);
});

test("a search past its budget is unproven, in the same way with a cold and a warm cache", () => {
  const pair = [{ type: "string", pattern: "^[ab]*a[ab]{24}$" }, { pattern: "^[ab]*a[ab]{23}[ab]$" }];
  const first = strictly(...pair);
  expect(first.findings).toMatchObject([{ rule: "unproven", message: expect.stringContaining("steps") }]);
  expect(strictly(...pair)).toEqual(first);
});

test("diff prints the place, the payload and the fix, and exits with 1", () => {
  const old = { type: "object", properties: { id: { type: "string" } } };
  const root = folderWith({ "old.json": old, "new.json": { ...old, required: ["id"] } });
  const { status, stdout } = eventwright(root, "diff", join(root, "old.json"), join(root, "new.json"));
  expect(status).toBe(1);
  expect(stdout).toMatch(
    /new\.json:9:5 {2}error {2}required-added\n.*"id" is now required.*\n {4}\{\}\n {2}Make it optional/,
  );
});
