import { expect, test } from "vitest";
import { folderWith } from "../../../test/support/project.ts";
import { createLocator, readDataFile } from "./data-file.ts";

function read(file, contents) {
  const problems = [];
  const value = readDataFile(folderWith({ [file]: contents }), file, problems);
  return problems.length > 0 ? problems.map(({ line, column, rule }) => `${line}:${column} ${rule}`).join() : value;
}

test.each([
  ["a.json", '{"a": 9223372036854775807, "b": 1e30}', { a: 9223372036854775807n, b: 1e30 }],
  ["a.yaml", "a: 18446744073709551615\nb: 7", { a: 18446744073709551615n, b: 7 }],
  ["a.json", '{"a": "x:\\":\\\\", "b": ":"}', { a: 'x:":\\', b: ":" }],
  ["a.json", '{"a": {"b": 1}, "a": {"b": 1}}', { a: { b: 1 } }],
  ["a.yaml", "%YAML 1.1\n---\non: [no, 2031-01-02]\n1.10: 007x", { on: ["no", "2031-01-02"], "1.10": "007x" }],
  [
    "a.yaml",
    "a: &a {x: 1, y: 1}\nb: {y: 2, <<: *a}\nc: {<<: [*a], x: 3}",
    { a: { x: 1, y: 1 }, b: { x: 1, y: 2 }, c: { x: 3, y: 1 } },
  ],
])("%s %j is read exactly", (file, text, expected) => {
  expect(read(file, text)).toEqual(expected);
});

test.each([
  ["a.json", '{"a": 1,\n "a": 2}', "2:2 duplicate-key"],
  ["a.json", '{"a": 1, "\\u0061": 2}', "1:10 duplicate-key"],
  ["a.yaml", "a: 1\na: 2", "2:1 duplicate-key"],
  ["a.json", '{"a": 1e999}', "1:7 invalid-number"],
  ["a.yaml", "a: .inf", "1:4 invalid-number"],
  ["a.yaml", "a: &a [*a]", "1:8 invalid-yaml"],
  ["a.yaml", "a: 1\n---\nb: 2", "2:1 invalid-yaml"],
  ["a.json", Buffer.from('{\n"a": "caf\xe9"}', "latin1"), "2:10 invalid-encoding"],
])("%s %j is refused at its place", (file, text, expected) => {
  expect(read(file, text)).toBe(expected);
});

test("__proto__ is a key like any other", () => {
  for (const [file, text] of [
    ["a.json", '{"__proto__": 1,}'],
    ["a.yaml", "__proto__: 1"],
  ]) {
    expect(Object.entries(read(file, text))).toEqual([["__proto__", 1]]);
  }
});

test("a pointer is located in JSON and in YAML", () => {
  const locate = createLocator(
    folderWith({ "a.json": '{"a/b": [1,\r\n  {"c": 2}]}', "a.yaml": "a/b:\n  - 1\n  - c: 2" }),
  );
  expect(locate({ file: "a.json", pointer: "/a~1b/1/c" })).toEqual({ file: "a.json", line: 2, column: 4 });
  expect(locate({ file: "a.yaml", pointer: "/a~1b/1/c/gone" })).toEqual({ file: "a.yaml", line: 3, column: 5 });
});
