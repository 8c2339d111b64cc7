import { loadSchema } from "@eventwright/catalogue/load-schema";
import { shapesOf } from "@eventwright/kit/shapes/shapes";
import { expect, test } from "vitest";
import { diffFields } from "./diff.ts";
import { fieldTree, type Row } from "./tree.ts";

const shapesFor = (schema) => shapesOf(loadSchema(schema, { label: "event.json" }));
const object = (properties, rest = {}) => ({ type: "object", properties, ...rest });
const ref = (name: string) => ({ $ref: `#/definitions/${name}` });
const allRows = (row: Row): Row[] => [row, ...(row.branch?.rows ?? []).flatMap(allRows)];

function rowsOf(schema): Row[] {
  const { root, names } = shapesFor(schema);
  return allRows(fieldTree(root, names, () => "elsewhere.html")).slice(1);
}

test("a row has the type, limits and values of what it refers to", () => {
  const definitions = { code: { type: "string", maxLength: 3 } };
  const properties = {
    codes: { type: ["array", "null"], minItems: 1, items: { oneOf: [ref("code"), { type: "null" }] } },
    state: { enum: ["open", "shut"] },
    count: { allOf: [{ type: "integer" }, { minimum: 0 }] },
  };
  expect(rowsOf(object(properties, { definitions, required: ["state"] }))).toMatchObject([
    {
      label: "array of (string | null) | null",
      facts: [
        { name: "min items", value: "1" },
        { name: "each: max length", value: "3" },
      ],
    },
    { presence: "required", values: { first: ['"open"', '"shut"'] } },
    { label: "integer", presence: "optional", facts: [{ name: "min", value: "0" }] },
  ]);
});

test("a field has the limits of every allOf member that declares it", () => {
  const allOf = [object({ code: { type: "string", minLength: 1 } }), object({ code: { maxLength: 3 } })];
  expect(rowsOf({ allOf })[0].facts.map(({ name }) => name)).toEqual(["min length", "max length"]);
});

test("a variant says what selects it, and recursion points back", () => {
  const variant = (kind: string, more = {}) => object({ kind: { const: kind }, ...more }, { required: ["kind"] });
  const node = { oneOf: [variant("leaf"), variant("fork", { children: { type: "array", items: ref("node") } })] };
  const rows = rowsOf(object({ top: ref("node") }, { definitions: { node } }));
  expect(rows.flatMap(({ selector }) => selector ?? [])).toEqual(['kind = "leaf"', 'kind = "fork"']);
  expect(rows.at(-1)).toMatchObject({ name: "children", recursion: { anchor: rows[0].anchor } });
});

test("types that multiply at each level give a bounded tree", () => {
  const level = (depth: number) =>
    object(Object.fromEntries([..."abcdefgh"].map((key) => [key, depth < 20 ? ref(`level${depth + 1}`) : {}])));
  const definitions = Object.fromEntries(Array.from({ length: 21 }, (_, depth) => [`level${depth}`, level(depth)]));
  const rows = rowsOf({ ...level(0), definitions });
  expect(rows.length).toBeLessThanOrEqual(300);
  expect(rows.some(({ branch }) => branch?.page)).toBe(true);
});

test("a comparison lists what was added, removed and changed, and ends on recursion", () => {
  const rootOf = (item, rest) =>
    shapesFor(object({ items: { type: "array", items: object(item) }, parent: { $ref: "#" } }, rest)).root;
  const old = rootOf({ sku: { type: "string", maxLength: 8 }, note: { type: "string" } }, {});
  const next = rootOf({ sku: { type: "string", maxLength: 9 }, gift: { type: "boolean" } }, { required: ["items"] });
  expect(diffFields(old, next)).toEqual([
    { path: "items", change: "changed", before: ["optional"], after: ["required"] },
    { path: "items[].gift", change: "added", before: [], after: ["boolean", "optional"] },
    { path: "items[].note", change: "removed", before: ["string", "optional"], after: [] },
    { path: "items[].sku", change: "changed", before: ["max length 8"], after: ["max length 9"] },
  ]);
});
