import { describe, expect, it } from "vitest";
import { Splitter } from "./splitter.ts";

function splitInPieces(text, size, options) {
  const entries = [];
  const splitter = new Splitter({ maxBytes: 60, splitsArrays: true, ...options }, ({ line, value, fault }) =>
    entries.push([line, fault?.rule ?? value]),
  );
  for (let at = 0; at < text.length; at += size)
    splitter.push({ text: text.slice(at, at + size), hasStrayBytes: false });
  splitter.end();
  return entries;
}

const a = { a: 1 };
const bad = "invalid-json";
const long = `{"a":"${"x".repeat(200)}"}`;

describe("Splitter", () => {
  // biome-ignore format: one case a line
  it.each([
    ["lines, with no end to the last", '{"a":1}\n{"a":1}', [[1, a], [2, a]]],
    ["CRLF, blank lines and byte-order marks", '\uFEFF{"a":1}\r\n\r\n  \n\uFEFF{"a":1}\r\n', [[1, a], [4, a]]],
    ["objects with nothing between them", '{"a":1}{"a":1} {"a":1}\r{"a":1}', [[1, a], [1, a], [1, a], [1, a]]],
    ["pretty-printed objects", '{\n  "a": 1\n}\n{\n"a":\n{\n}\n}\n', [[1, a], [4, { a: {} }]]],
    ["an object that starts on the line of its brace", '{ "a": 1\n, "b":\n  {}\n}\n', [[1, { a: 1, b: {} }]]],
    ["arrays", '[\n  {\n    "a": 1\n  },\n  "],\\"",2\n]\n[{"a":1}]', [[2, a], [5, '],"'], [5, 2], [7, a]]],
    ["an array amid lines", '{"a":1}\n[]\n[1]\nnull', [[1, a], [2, []], [3, [1]], [4, null]]],
    ["lines cut anywhere", '{"a":\n{"a\n{\n{"a":[1,\nnoise\n{"a":1}\n{"a', [[1, bad], [2, bad], [3, bad], [4, bad], [5, bad], [6, a], [7, bad]]],
    ["log lines and trailing text", '[INFO] {\n{"a":1} x\n{"a":1}}\n{"a":1}', [[1, bad], [2, bad], [3, bad], [4, a]]],
    ["a broken pretty-printed object", '{\n  "a": "1\n  "b": 2\n{\n  "a": 1\n}', [[1, bad], [4, a]]],
    ["a broken item", '[\n  {\n    "a": 1\n  {"a":1},\n  {a},\n  {"a":1}\n]', [[2, bad], [4, a], [5, bad], [6, a]]],
    ["an array that is not closed", '[{"a":1},\n', [[1, a], [2, "unclosed-array"]]],
    ["an array cut in an item", '[{"a":1},{"a', [[1, a], [1, bad]]],
    ["an oversized line", `${long}\n{"a":1}`, [[1, "too-large"], [2, a]]],
    ["an oversized item", `[${long},{"a":1}]`, [[1, "too-large"], [1, a]]],
  ])("reads %s, wherever the chunks end", (_, text, expected) => {
    for (const size of [1, 2, 3, 7, 1000]) expect(splitInPieces(text, size)).toEqual(expected);
  });

  it("keeps arrays whole when the payload is one", () => {
    expect(splitInPieces('[{"a":1}]\n[]', 4, { splitsArrays: false })).toEqual([
      [1, [a]],
      [2, []],
    ]);
  });
});
