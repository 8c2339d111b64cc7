import MarkdownIt from "markdown-it";
import { expect, test } from "vitest";
import { markdownCellCode } from "./markdown.ts";

test.each(["a|b", "a\\|b", "a\\\\|b", "`a`|*b*", "a\\"])("%s stays whole in its cell", (text) => {
  const html = new MarkdownIt().render(`| A | B |\n| - | - |\n| ${markdownCellCode(text)} | end |`);
  const cells = [...html.matchAll(/<td>(?:<code>)?(.*?)(?:<\/code>)?<\/td>/g)].map(([, cell]) => cell);
  expect(cells).toEqual([text, "end"]);
});
