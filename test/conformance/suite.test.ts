import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { loadCatalogue } from "@eventwright/catalogue/load-catalogue";
import { loadSchema } from "@eventwright/catalogue/load-schema";
import { knownFormats } from "@eventwright/model/formats/formats";
import { stringifyJson } from "@eventwright/model/json";
import { toSelfContainedSchema } from "@eventwright/model/json-schema";
import { InputError } from "@eventwright/model/problem";
import type { Dialect } from "@eventwright/model/schema";
import { findNodeAtLocation, type Node, parseTree } from "jsonc-parser";
import { beforeAll, describe, expect, test } from "vitest";
import { batchOf, disagree, judgeFor, type Verdicts } from "../support/both-languages.ts";
import { goIsMissing } from "../support/go.ts";
import { folderWith } from "../support/project.ts";
import { sharedData } from "../support/shared-data.ts";

const suite = join(sharedData, "json-schema-test-suite");
const folders: Record<Dialect, string> = {
  "draft-04": "draft4",
  "draft-06": "draft6",
  "draft-07": "draft7",
  "2019-09": "draft2019-09",
  "2020-12": "draft2020-12",
};
const optionalFiles = [
  ...[...knownFormats.keys(), "unknown"].map((format) => `optional/format/${format}.json`),
  ...["ecmascript-regex", "non-bmp-regex", "bignum", "float-overflow"].map((name) => `optional/${name}.json`),
];

interface SuiteTest {
  dialect: Dialect;
  optional: boolean;
  name: string;
  /** In normal form, as one document. Absent if the loader refuses the schema. */
  schema?: string;
  payload: string;
  valid: boolean;
  verdicts?: Verdicts;
}

function remote(uri: string) {
  const path = join(suite, "remotes", uri.replace("http://localhost:1234/", ""));
  return existsSync(path) ? JSON.parse(readFileSync(path, "utf8")) : undefined;
}

/** Reads the schema in its own dialect, and resolves its references, so that it can share a catalogue with the rest. */
function normalForm(schema: { $schema?: string }, defaultDialect: Dialect): string | undefined {
  try {
    const metaSchema = schema.$schema && remote(schema.$schema);
    const files = { "schemas/_shared/meta.json": metaSchema, "schemas/suite/tests/case/v1.json": schema };
    if (metaSchema) loadCatalogue(folderWith(files));
    return stringifyJson(toSelfContainedSchema(loadSchema(schema, { defaultDialect, remote }), { annotations: false }));
  } catch (error) {
    if (error instanceof InputError && error.problems.every(({ rule }) => rule === "unsupported-schema"))
      return undefined;
    throw error;
  }
}

function readTests(dialect: Dialect): SuiteTest[] {
  const folder = join(suite, "tests", folders[dialect]);
  const files = [...readdirSync(folder), ...optionalFiles].filter(
    (file) => /\.json$/.test(file) && existsSync(join(folder, file)),
  );
  return files.flatMap((file) => {
    const text = readFileSync(join(folder, file), "utf8");
    const tree = parseTree(text) as Node;
    return JSON.parse(text).flatMap((group, groupIndex) => {
      const schema = normalForm(group.schema, dialect);
      return group.tests.map(({ description, valid }, index) => {
        // The payload as it is written, since the spelling of a number matters.
        const { offset, length } = findNodeAtLocation(tree, [groupIndex, "tests", index, "data"]) as Node;
        const name = `${file}: ${group.description}: ${description}`;
        return {
          dialect,
          optional: file.startsWith("optional/"),
          name,
          schema,
          valid,
          payload: text.slice(offset, offset + length),
        };
      });
    });
  });
}

function expectsFormatIgnored({ name }: SuiteTest): boolean {
  return knownFormats.has(/^format\.json: .*: invalid (\S+) string is only an annotation/.exec(name)?.[1] ?? "");
}

describe.skipIf(goIsMissing)("the official suite, through generated TypeScript and Go", () => {
  const dialects = Object.keys(folders) as Dialect[];
  const tests = dialects.flatMap(readTests);

  beforeAll(async () => {
    const runnable = tests.filter(({ schema }) => schema);
    const schemas = [...new Set(runnable.map(({ schema }) => schema))];
    const { files, request } = batchOf("suite", schemas);
    const judge = await judgeFor(folderWith(files));
    const verdicts = judge(runnable.map(({ schema, payload }) => request(schemas.indexOf(schema), payload)));
    for (const [index, one] of runnable.entries()) one.verdicts = verdicts[index];
  });

  test.each(dialects)("%s", (dialect) => {
    const all = tests.filter((one) => one.dialect === dialect);
    const judged = all.filter((one) => !expectsFormatIgnored(one));
    const required = judged.filter(({ optional }) => !optional);
    const refused = judged.filter(({ verdicts }) => !verdicts);
    const wrong = judged.filter(
      ({ verdicts, valid }) => verdicts && (disagree(verdicts) || (verdicts.typescript === "valid") !== valid),
    );
    console.log(
      `${dialect}: ${required.length} required and ${judged.length - required.length} optional tests; ` +
        `${wrong.length} wrong, ${refused.length} refused by name; ${all.length - judged.length} left out that expect formats to be ignored`,
    );
    expect(wrong).toEqual([]);
    expect(refused.filter(({ optional }) => optional)).toEqual([]);
    expect(refused.length).toBeLessThanOrEqual(dialect.startsWith("draft") ? 0 : required.length / 100);
  });
});
