import { readFileSync } from "node:fs";
import { beforeAll, describe, expect, test } from "vitest";
import { goIsMissing } from "./support/go.ts";
import { type GoCase, goCaseFiles, goCases, hostileText } from "./support/go-cases.ts";
import { buildGoDriver, type GoDriver, generateGo, gofmtChanges, vetGo } from "./support/go-driver.ts";
import { exactJson } from "./support/go-json.ts";
import { folderWith } from "./support/project.ts";

const faults: (GoCase & { id: string })[] = JSON.parse(
  readFileSync(new URL("fixtures/reported-faults.json", import.meta.url), "utf8"),
);
const cases: [string, GoCase][] = [
  ...faults.map((fault): [string, GoCase] => [fault.id, fault]),
  ...Object.entries(goCases),
];

describe.skipIf(goIsMissing)("generated Go", () => {
  let catalogue: Awaited<ReturnType<typeof generateGo>>;
  let run: GoDriver;
  beforeAll(async () => {
    const root = folderWith({
      "eventwright.yaml": "defaultDialect: 2020-12\n",
      "schemas/cases/all/comments/event.yaml": {
        summary: hostileText,
        versions: { v1: { status: "deprecated", sunset: "2031-01-01", successor: "cases/all/keys@v1" } },
      },
      ...goCaseFiles,
      ...Object.fromEntries(cases.map(([name, { schema }]) => [`schemas/cases/all/${name}/v1.json`, schema])),
    });
    catalogue = await generateGo(root);
    run = buildGoDriver(catalogue);
  });

  test("is what gofmt would write, and passes go vet", () => {
    expect(gofmtChanges(catalogue)).toBe("");
    vetGo(catalogue);
  });

  test("Read drops the properties that Parse refuses", () => {
    const payload = '{"change":{"op":"retire","reason":"worn","added":1}}';
    const [answer] = run([{ event: "cases/all/go-oneof-merged-nullable@v1", payload }]);
    expect(answer?.parse).toMatchObject({ pointer: "/change", keyword: "additionalProperties" });
    expect(answer?.readJson).toBe('{"change":{"op":"retire","reason":"worn"}}');
  });

  test.each(cases)("%s", (name, { valid, invalid = [], unfit = [] }) => {
    const ask = (payloads: string[]) => run(payloads.map((payload) => ({ event: `cases/all/${name}@v1`, payload })));
    for (const [index, answer] of ask(valid).entries()) {
      const payload = valid[index] as string;
      expect(answer, payload).toMatchObject({ validate: { ok: true }, parse: { ok: true }, marshal: { ok: true } });
      expect(exactJson(answer.json as string)).toBe(exactJson(payload));
      expect([answer.unmarshalled, answer.readJson]).toEqual([answer.json, answer.json]);
    }
    for (const { validate, parse } of ask(invalid)) {
      expect(validate).toMatchObject({ ok: false, keyword: expect.any(String) });
      expect(parse).toEqual(validate);
    }
    for (const { validate, parse, unmarshalled } of ask(unfit)) {
      expect([validate.ok, unmarshalled]).toEqual([true, undefined]);
      expect(parse.message).toMatch(/at "\/[in]": .* does not fit/);
    }
  });
});
