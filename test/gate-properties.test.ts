import { loadSchema } from "@eventwright/catalogue/load-schema";
import { compareGraphs } from "@eventwright/compat/compare";
import { compareValues } from "@eventwright/compat/compare-values";
import { findValue } from "@eventwright/compat/find-value";
import { compileValidator } from "@eventwright/validators/compile";
import fc from "fast-check";
import { expect, test } from "vitest";
import { mutatedPairs, universe } from "./support/gate-schemas.ts";

const seed = Number(process.env.GATE_SEED ?? 1);
const pairs = fc.sample(mutatedPairs, { seed, numRuns: Number(process.env.GATE_PAIRS ?? 1200) });
const $schema = "https://json-schema.org/draft/2020-12/schema";

test("verdicts on mutated schemas agree with validating every value of a small universe", () => {
  const verdicts = { compatible: 0, breaking: 0, unproven: 0 };
  for (const pair of pairs) {
    const [old, next] = pair.map((schema) => loadSchema(schema));
    for (const mode of ["backward", "forward"] as const) {
      const [writer, reader] = (mode === "backward" ? [old, next] : [next, old]).map((graph) =>
        compileValidator(graph),
      );
      const breaks = (payload) => writer(payload) && !reader(payload);
      const { verdict, findings } = compareGraphs(old, next, { mode, strict: true });
      const question = `${mode} ${JSON.stringify(pair)}`;
      verdicts[verdict]++;
      if (verdict === "compatible") expect(universe.find(breaks), question).toBeUndefined();
      for (const { rule, counterexample, message } of findings) {
        // These are faults of the search, although the verdict is safe.
        if (rule === "unproven") expect(message, question).not.toMatch(/do not confirm|set aside/);
        else expect(breaks(counterexample.payload), question).toBe(true);
      }
    }
  }
  console.log("Mutated schemas:", verdicts);
  expect(verdicts.unproven).toBeLessThanOrEqual(0.02 * 2 * pairs.length);
  expect(Math.min(verdicts.compatible, verdicts.breaking)).toBeGreaterThan(pairs.length / 4);
});

test("findValue gives a valid value, or proves that there is none", () => {
  for (const [schema] of pairs) {
    const graph = loadSchema(schema);
    const validate = compileValidator(graph);
    const outcome = findValue([graph.root.schema]);
    if (outcome.status === "found") expect(validate(outcome.value), JSON.stringify(schema)).toBe(true);
    if (outcome.status === "none")
      expect(
        universe.find((value) => validate(value)),
        JSON.stringify(schema),
      ).toBeUndefined();
  }
});

test("the default policy overlooks a break only where a property has come to be declared", () => {
  for (const pair of pairs.slice(0, 500)) {
    const [old, next] = pair.map((schema) => loadSchema(schema));
    if (compareGraphs(old, next, { mode: "backward", strict: false }).verdict !== "compatible") continue;
    const [before, after] = [old, next].map((graph) => compileValidator(graph));
    const declared = /"(?:a|b|ab)":/;
    const mayBeExcused = (value) =>
      JSON.stringify(pair[1]).includes('"properties"') && declared.test(JSON.stringify(value));
    expect(
      universe.find((value) => before(value) && !after(value) && !mayBeExcused(value)),
      JSON.stringify(pair),
    ).toBeUndefined();
  }
});

test("moving a random schema behind a $ref, with its keywords reordered, raises nothing", () => {
  for (const [schema] of pairs.slice(0, 500)) {
    const { $schema: _, ...body } = schema;
    const moved = JSON.parse(JSON.stringify(body), (key, value) =>
      /^(?:allOf|anyOf|oneOf)$/.test(key) ? value.toReversed() : value,
    );
    const next = { $schema, allOf: [{ $ref: "#/$defs/body" }], $defs: { body: moved } };
    expect(compareValues(schema, next, { mode: "full" }).findings, JSON.stringify(schema)).toEqual([]);
  }
});

/** Each makes, from a number: an old schema, a new one that rejects one value of it, that value, and a compatible twin. */
const needles: Record<string, (n: number) => [object, object, unknown, object]> = {
  "a gap between ranges": (n) => {
    const around = (from) => ({ anyOf: [{ maximum: n - 1 }, { minimum: from }] });
    return [{ type: "integer" }, around(n + 1), n, around(n)];
  },
  "oneOf branches that touch": (n) => {
    const split = (upper) => ({ oneOf: [{ maximum: n / 100 }, { [upper]: n / 100 }] });
    return [{ type: "number" }, split("minimum"), n / 100, split("exclusiveMinimum")];
  },
  "a common multiple": (n) => {
    const old = { type: "integer", multipleOf: n, minimum: 1, maximum: n * (n + 1) };
    return [old, { not: { multipleOf: n + 1 } }, n * (n + 1), { not: { multipleOf: 2 * n * (n + 1) } }];
  },
  "one string of a pattern": (n) => {
    const but = (text) => ({ pattern: `^(?!${text}$)` });
    return [{ type: "string", pattern: "^id-[0-9]{1,6}$" }, but(`id-${n}`), `id-${n}`, but(`id-${n}x`)];
  },
  "a length that a pattern implies": (n) => {
    const times = (n % 40) + 1;
    const old = { type: "string", pattern: `^(?:ab){0,${times}}$` };
    return [old, { maxLength: 2 * times - 1 }, "ab".repeat(times), { maxLength: 2 * times }];
  },
  "repeats that overlap": (n) => {
    const times = (n % 20) + 3;
    const old = { type: "string", pattern: `^x{1,${times}}x{1,${times}}$` };
    return [old, { maxLength: 2 * times - 1 }, "x".repeat(2 * times), { maxLength: 2 * times }];
  },
  "a count that unique members imply": (n) => {
    const values = Array.from({ length: (n % 9) + 2 }, (_, index) => n + index);
    const old = {
      type: "array",
      uniqueItems: true,
      items: { enum: values },
      prefixItems: values.slice(0, -1).map((value) => ({ const: value })),
    };
    const twin = { ...old, items: { enum: values }, maxItems: values.length };
    return [old, { maxItems: values.length - 1 }, values, twin];
  },
  "a count that names imply": (n) => {
    const keys = Array.from({ length: (n % 6) + 1 }, (_, index) => `k${n + index}`);
    const old = { type: "object", propertyNames: { enum: keys }, additionalProperties: { const: n } };
    return [
      old,
      { maxProperties: keys.length - 1 },
      Object.fromEntries(keys.map((key) => [key, n])),
      { maxProperties: keys.length },
    ];
  },
  "one leap day": (n) => {
    const year = 2004 + 4 * (n % 20);
    const february = (of) => ({ type: "string", format: "date", pattern: `^(?:${year}|${year + 1})-02`, ...of });
    return [february({}), { not: { pattern: "29$" } }, `${year}-02-29`, { not: { pattern: `^${year + 1}.*29$` } }];
  },
  "one depth of a recursive list": (n) => {
    const nest = (depth, wrap, core) => (depth === 0 ? core : wrap(nest(depth - 1, wrap, core)));
    const list = { anyOf: [{ type: "null" }, { type: "array", minItems: 1, maxItems: 1, items: { $ref: "#" } }] };
    const banned = (core) => ({ not: nest((n % 12) + 1, (inner) => ({ type: "array", contains: inner }), core) });
    return [list, banned({ type: "null" }), nest((n % 12) + 1, (inner) => [inner], null), banned({ type: "string" })];
  },
};

test.each(Object.keys(needles))("the only counterexample is found, and its twin is proved: %s", (name) => {
  for (const n of fc.sample(fc.integer({ min: 2, max: 99_999 }), { seed, numRuns: 20 })) {
    const [old, broken, payload, twin] = needles[name](n);
    const compare = (next) => compareValues({ $schema, ...old }, { $schema, ...next }, { strict: true });
    expect(compare(broken).findings.map(({ counterexample }) => counterexample)).toEqual([{ payload }]);
    expect(compare(twin)).toEqual({ verdict: "compatible", findings: [] });
  }
});
