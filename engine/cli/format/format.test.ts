import { expect, test } from "vitest";
import { formatGithub } from "./github.ts";
import { formatMarkdown } from "./markdown.ts";
import { formatText } from "./text.ts";

const report = (problem) => ({
  json: {},
  summary: [],
  problems: [{ rule: "a-rule", severity: "error", file: "a.json", line: 7, column: 5, ...problem }],
});

test("text says where, what and what to do", () => {
  const text = formatText(
    report({ message: "It broke:", counterexample: { payload: { a: 1 } }, fix: "Mend it." }),
    false,
  );
  expect(text).toBe('a.json:7:5  error  a-rule\n  It broke:\n    {"a":1}\n  Mend it.');
});

test("users' text can steer neither a terminal nor a CI runner", () => {
  const text = formatText(report({ message: "::stop-commands::x\n::error::y \x1b[2J ##[error]z" }), false);
  expect(text.split("\n")).toHaveLength(2);
  expect(text).not.toMatch(/^\s*::|##\[/m);
  expect(text).not.toContain("\x1b");
});

test("annotations are escaped by GitHub's rules", () => {
  const text = formatGithub(
    report({ file: "a,b:c.json", severity: "note", message: "100%\r\n::x", fix: "f" }),
    process.env.GITHUB_WORKSPACE ?? ".",
  );
  expect(text).toBe("::notice file=a%2Cb%3Ac.json,line=7,col=5,title=a-rule::100%25%0D%0A::x%0Af");
});

test("users' text stays text in Markdown", () => {
  const text = formatMarkdown(report({ message: "<img src=x> [a](b) @team\n# h", counterexample: { payload: "```" } }));
  expect(text).toContain("&lt;img src=x&gt; \\[a\\](b) @<!-- -->team \\# h");
  expect(text).toContain('````json\n"```"\n````');
});
