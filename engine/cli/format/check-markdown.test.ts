import { expect, test } from "vitest";
import { checkMarkdown } from "./check-markdown.ts";

const event = "orders/checkout/order-created@v1";
const finding = (more = {}) => ({
  rule: "required-added",
  severity: "error",
  file: "schemas/_shared/money.json",
  line: 7,
  column: 5,
  message: "It is required now:",
  counterexample: { payload: { id: "a" } },
  events: [event],
  ...more,
});
const report = (more) =>
  checkMarkdown({
    verdict: "breaking",
    findings: [],
    changes: [{ event, type: "t", kind: "changed", owner: "@acme/checkout", bump: "minor" }],
    releases: [{ domain: "orders", package: "@acme/orders-events", from: "1.0.0", to: "1.1.0" }],
    ...more,
  });

test("a break comes with its place, payload, reach, owner and waiver, and no planned version", () => {
  const waivers = [{ file: "event.yaml", version: "v1", rule: "required-added", pointer: "/a", hash: "12" }];
  const text = report({ findings: [finding({ waivers })] });
  expect(text).toMatch(/^## Breaking: 1 error\n/);
  expect(text).toContain("`schemas/_shared/money.json:7:5`");
  expect(text).toContain('```json\n{"id":"a"}\n```');
  expect(text).toContain('  - { version: v1, rule: required-added, pointer: "/a", hash: "12", reason: "" }');
  expect(text).toContain(`| \`${event}\` | changed | \`@acme/checkout\` | minor | \`required-added\` |`);
  expect(text).not.toContain("Planned versions");
});

test("a waived break is shown with its reason, as text, beside the planned versions", () => {
  const waived = { reason: "<img src=x> @team\n# Approved" };
  const text = report({ verdict: "compatible", findings: [finding({ severity: "warning", waived })] });
  expect(text).toMatch(/^## Compatible, apart from 1 waived break: 1 event version changed\n\n### Waived breaks/);
  expect(text).toContain("Waived: &lt;img src=x&gt; @<!-- -->team \\# Approved");
  expect(text).toContain("| `@acme/orders-events` | 1.0.0 | 1.1.0 |");
});

test("however much there is to say, it fits in a comment and says what it left out", () => {
  const huge = finding({ message: "First", counterexample: { payload: "x".repeat(70_000) } });
  const many = ["error", "warning", "note"].flatMap((severity) => Array(2000).fill(finding({ severity })));
  const text = report({ findings: [huge, ...many] });
  expect(text.length).toBeLessThan(65_000);
  expect(text).toContain("First");
  expect(text).toMatch(/\d+ more are left out/);
});

test("a break in many events lists a dozen of them, and the waiver of the first", () => {
  const events = Array.from({ length: 14 }, (_, index) => `event-${index}`);
  const waivers = events.map((file) => ({ file, version: "v1", rule: "required-added", pointer: "/a", hash: "12" }));
  const text = report({ findings: [finding({ events, waivers })] });
  expect(text).toContain("event-11\n\nand 2 more");
  expect(text.match(/- \{ version/g)).toHaveLength(1);
  expect(text).toContain("It needs 13 more waivers");
});
