import { existsSync } from "node:fs";
import { join } from "node:path";
import { loadCatalogue } from "@eventwright/catalogue/load-catalogue";
import { generatePackages } from "@eventwright/generate/generate";
import { compilePattern } from "@eventwright/model/pattern";
import { portablePattern } from "@eventwright/models/portable-pattern";
import { describe, expect, it } from "vitest";
import { type Files, folderWith, readFiles, writeFiles } from "./support/project.ts";

async function generate(files: Files, root = folderWith()) {
  writeFiles(root, { "eventwright.yaml": "targets: [python, ruby]", ...files });
  await generatePackages(loadCatalogue(root));
  return root;
}

describe("the Python and Ruby packages", () => {
  const sold = {
    "schemas/shop/till/item-sold/v1.json": {
      type: "object",
      required: ["unitPrice"],
      properties: {
        unitPrice: { description: 'In "cents"', type: "integer" },
        class: { enum: ["#{a}"] },
      },
    },
  };

  it("are made only while the config asks for them", async () => {
    const root = await generate(sold);
    const files = readFiles(join(root, "packages"));
    const python = files["python/shop/src/example_shop_events/till/item_sold_v1.py"];
    expect(python).toContain('unit_price: int = field(metadata={"key": "unitPrice"})\n    """In "cents\\""""');
    expect(python).toContain("class_: ItemSoldClass | None");
    expect(files["ruby/shop/lib/example_shop_events/till/item_sold_v1.rb"]).toContain('A = "\\#{a}"');
    expect(existsSync(join(root, "packages/ts"))).toBe(false);

    await generate({ "eventwright.yaml": "targets: [ruby]" }, root);
    expect(Object.keys(readFiles(join(root, "packages")))).toEqual(
      Object.keys(files).filter((path) => /^ruby/.test(path)),
    );
    expect(loadCatalogue(folderWith(sold)).config.targets).toEqual(["typescript", "go"]);
  });

  it("refuse two services that would be one module", async () => {
    const twins = { "schemas/a/my-shop/sold/v1.json": {}, "schemas/a/my_shop/sold/v1.json": {} };
    await expect(generate(twins)).rejects.toThrow("would both be example_a_events.my_shop.sold_v1");
  });

  it("refuse a pattern that neither language can match", async () => {
    await expect(generate({ "schemas/a/b/c/v1.json": { pattern: "(?<=a+)b" } })).rejects.toThrow("varying length");
  });

  it.each(["^\\d+$", "\\bA\\B", "^[^\\s-]\\W?$", "(?<x>.)\\k<x>1", "^\\p{Lu}{2}?", "a\\-{", "^[\\]^]|[]", "(?<!A|é)1"])(
    "keep the meaning of the pattern %s",
    (source) => {
      const texts = ["12", "12\n", "AA1", "A b", "é1", "ÉA", "a-{", "]", "😀😀1", "- ", ""];
      const matches = (pattern: string) => texts.filter((text) => compilePattern(pattern).test(text));
      expect(matches(portablePattern(source, { file: "", pointer: "" }))).toEqual(matches(source));
      expect(matches(source)).not.toEqual([]);
    },
  );
});
