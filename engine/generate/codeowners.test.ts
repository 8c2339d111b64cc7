import { loadCatalogue } from "@eventwright/catalogue/load-catalogue";
import { ProblemList } from "@eventwright/catalogue/problem-list";
import { expect, test } from "vitest";
import { folderWith } from "../../test/support/project.ts";
import { planCodeowners } from "./codeowners.ts";

const [begin, end] = ["# BEGIN eventwright: generated from the events' owners", "# END eventwright"];
const rule = "/schemas/shop/cart/added/ @acme/cart a@acme.example";

function plan(files, owner = "@acme/cart, a@acme.example", folder = "") {
  const events = {
    [`${folder}schemas/shop/cart/added/v1.json`]: {},
    [`${folder}schemas/shop/cart/service.yaml`]: { owner },
  };
  const problems = new ProblemList();
  const planned = planCodeowners(loadCatalogue(`${folderWith({ ...events, ...files })}/${folder}`), problems);
  return problems.items[0]?.rule ?? (planned && [planned.file, planned.contents.toString("latin1")]);
}

test("the block goes last in the file that exists, or in a new one", () => {
  expect(plan({})).toEqual([".github/CODEOWNERS", `${begin}\n${rule}\n${end}\n`]);
  expect(plan({ CODEOWNERS: "* @all" })).toEqual(["CODEOWNERS", `* @all\n\n${begin}\n${rule}\n${end}\n`]);
});

test("only the block changes, byte for byte", () => {
  const around = (inside) => `# caf\xe9\r\n${begin}\r\n${inside}\r\n${end}\r\n/docs @writers`;
  expect(plan({ CODEOWNERS: Buffer.from(around("/old @gone"), "latin1") })).toEqual(["CODEOWNERS", around(rule)]);
  expect(plan({ CODEOWNERS: Buffer.from(around(rule), "latin1") })).toBeUndefined();
});

test("an owner that is no handle gives no rule", () => {
  for (const owner of ["Checkout team", "@a\n* @intruder"]) expect(plan({}, owner)).toBeUndefined();
});

test("a lone marker is an error", () => {
  expect(plan({ CODEOWNERS: `${begin}\n/docs @writers\n` })).toBe("invalid-codeowners");
});

test("the config turns it off, or points it at the repository around the catalogue", () => {
  expect(plan({ "eventwright.yaml": "codeowners: false" })).toBeUndefined();
  const [, text] = plan({ "my events/eventwright.yaml": "codeowners: ../.github/CODEOWNERS" }, "@a", "my events/");
  expect(text).toContain("\n/my\\ events/schemas/shop/cart/added/ @a\n");
});
