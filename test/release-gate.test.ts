import { cpSync, readFileSync, renameSync, rmSync } from "node:fs";
import { join } from "node:path";
import { findingAsProblem } from "@eventwright/cli/format/check";
import { describe, expect, test } from "vitest";
import { readFiles, writeFiles } from "./support/project.ts";
import {
  captured,
  check,
  created,
  optionalRegion,
  payload,
  release,
  released,
  requiredRegion,
  rules,
} from "./support/release.ts";

const schema = `${created}/v1.json`;
const metadata = `${created}/event.yaml`;
const deprecated = (sunset) => ({ versions: { v1: { status: "deprecated", sunset } } });

/** Pastes the waivers that the report prints, as a person would. */
async function waive(root, reason) {
  const lines = (await check(root)).findings.flatMap((finding) => findingAsProblem(finding).details ?? []);
  const entries = lines.filter((line) => line.startsWith("  - {")).join("\n");
  writeFiles(root, { [metadata]: `waivers:\n${entries.replaceAll('reason: ""', `reason: "${reason}"`)}\n` });
}

describe("schemas", () => {
  test("a break in a shared file is reported once, at its line, with the events that it reaches", async () => {
    const money = (maximum) => ({ type: "object", properties: { cents: { type: "integer", maximum } } });
    const ref = { $ref: "../../../_shared/money.json" };
    const root = await released({
      "schemas/_shared/money.json": money(100),
      [schema]: payload({ total: ref }),
      [`${captured}/v1.json`]: payload({ amount: ref }),
    });
    writeFiles(root, { "schemas/_shared/money.json": money(10) });
    const before = readFiles(root);
    const { verdict, findings } = await check(root);
    expect(verdict).toBe("breaking");
    expect(findings).toHaveLength(1);
    expect(findings[0]).toMatchObject({
      file: "schemas/_shared/money.json",
      line: 6,
      events: ["orders/checkout/order-created@v1", "payments/billing/payment-captured@v1"],
    });
    expect(findings[0].waivers?.map(({ pointer }) => pointer).sort()).toEqual(["/amount/cents", "/total/cents"]);
    expect(readFiles(root)).toEqual(before);
  });

  test("events of different modes share the finding, which shows the shortest payload", async () => {
    const money = (unit, maximum) => ({ type: "integer", "x-unit": unit, maximum });
    const ref = { $ref: "../../../_shared/money.json" };
    const root = await released({
      "schemas/_shared/money.json": money("EUR", 100),
      [schema]: payload({ total: ref }, ["customer", "createdAt"]),
      [`${captured}/v1.json`]: payload({ amount: ref }),
      "schemas/payments/billing/refunded/v1.json": payload({ amount: ref }),
      "schemas/payments/billing/refunded/event.yaml": "compatibility: forward",
    });
    writeFiles(root, { "schemas/_shared/money.json": money("cents", 10) });
    const errors = (await check(root)).findings.filter(({ severity }) => severity === "error");
    expect(errors.map(({ rule, events }) => [rule, events.length])).toEqual([
      ["unit-changed", 3],
      ["constraint-tightened", 2],
    ]);
    expect(errors[1]).toMatchObject({ pointer: "/amount", fix: expect.stringContaining("payment-captured") });
    expect(errors[1].waivers[0].pointer).toBe("/amount");
  });

  test("two breaks in one object stay two findings", async () => {
    const root = await released({ [schema]: payload({ a: { type: "string" }, b: { type: "string" } }) });
    writeFiles(root, { [schema]: payload() });
    expect((await check(root)).findings.map(({ pointer }) => pointer)).toEqual(["/a", "/b"]);
  });

  test("two keywords that break one value stay two findings", async () => {
    const root = await released({ [schema]: payload({ size: { type: "integer", minimum: 0, maximum: 9 } }) });
    writeFiles(root, { [schema]: payload({ size: { type: "integer", minimum: 1, maximum: 8 } }) });
    expect(rules(await check(root))).toEqual(["constraint-tightened", "constraint-tightened"]);
  });

  test("a schema is compared with every earlier release, not only the last", async () => {
    const root = await released({ [schema]: payload({ note: { type: "string" } }) });
    writeFiles(root, { [schema]: payload() });
    await waive(root, "Unread");
    await release(root);
    writeFiles(root, { [schema]: payload({ note: { type: "integer" } }) });
    const { verdict, findings } = await check(root);
    expect(verdict).toBe("breaking");
    expect(findings[0].message).toContain("orders-events 1.0.0");
  });

  test("each compatibility setting asks its own question", async () => {
    const root = await released({ [schema]: payload({ size: { type: "integer", maximum: 5 } }) });
    const verdicts = {};
    for (const compatibility of ["backward", "forward", "full", "none"]) {
      writeFiles(root, { [schema]: payload({ size: { type: "integer", maximum: 9 } }), [metadata]: { compatibility } });
      verdicts[compatibility] = (await check(root)).verdict;
    }
    expect(verdicts).toEqual({ backward: "compatible", forward: "breaking", full: "breaking", none: "compatible" });
  });
});

describe("waivers", () => {
  test("one holds for its schema alone, is always shown, and stays once released", async () => {
    const limited = (maxLength, more = {}) => payload({ code: { type: "string", maxLength }, ...more });
    const root = await released({ [schema]: limited(9) });
    writeFiles(root, { [schema]: limited(5) });
    await waive(root, "Never longer");
    expect(await check(root)).toMatchObject({
      verdict: "compatible",
      findings: [{ waived: { reason: "Never longer" } }, {}],
    });

    writeFiles(root, { [schema]: limited(4) });
    expect((await check(root)).findings[0]).toMatchObject({
      severity: "error",
      details: [expect.stringContaining("waiver")],
    });

    writeFiles(root, { [schema]: limited(5) });
    expect(await release(root)).toEqual({ orders: "1.1.0" });
    expect(readFileSync(join(root, "packages/ts/orders/CHANGELOG.md"), "utf8")).toMatch(
      /Breaking.*Reason: Never longer/,
    );

    rmSync(join(root, metadata));
    writeFiles(root, { [schema]: limited(5, { extra: { type: "string" } }) });
    const later = await check(root);
    expect(later.verdict).toBe("compatible");
    expect(later.findings.flatMap(({ waived }) => waived ?? [])).toEqual([
      { reason: "Never longer", release: "1.1.0" },
    ]);

    writeFiles(root, { [schema]: limited(4) });
    expect((await check(root)).verdict).toBe("breaking");
  });
});

describe("the lifecycle", () => {
  test("a draft is not gated until it has been released as stable, and then never is one again", async () => {
    const draft = { versions: { v1: { status: "draft" } } };
    const root = await released({ [metadata]: draft });
    writeFiles(root, { [schema]: requiredRegion, [metadata]: {} });
    expect(rules(await check(root))).toEqual([]);
    await release(root);
    writeFiles(root, { [schema]: payload(), [metadata]: draft });
    expect(rules(await check(root))).toContain("returned-to-draft");
  });

  test("a version goes only after a released sunset, and its wire type never comes back", async () => {
    const root = await released({ [`${created}/v2.json`]: requiredRegion });
    const withoutV1 = async (settings) => {
      rmSync(join(root, schema));
      writeFiles(root, { [metadata]: settings });
      const errors = rules(await check(root));
      writeFiles(root, { [schema]: payload() });
      return errors;
    };
    expect(await withoutV1(deprecated("2020-01-01"))).toEqual(["event-removed"]);

    writeFiles(root, { [metadata]: deprecated("2999-01-01") });
    expect(await release(root)).toEqual({ orders: "1.1.0" });
    expect(await withoutV1(deprecated("2020-01-01"))).toEqual(["removed-before-sunset"]);
    expect(rules(await check(root), "warning")).toContain("sunset-moved");
    await release(root);

    rmSync(join(root, schema));
    expect(rules(await check(root), "warning")).toContain("major-release");
    expect(await release(root)).toEqual({ orders: "2.0.0" });
    writeFiles(root, { [schema]: payload(), [metadata]: {} });
    expect(rules(await check(root))).toEqual(["wire-type-reused"]);
  });

  test("a domain goes with its last event, and leaves its record and its changelog", async () => {
    const root = await released({ [`${captured}/v1.json`]: payload(), [metadata]: deprecated("2020-01-01") });
    rmSync(join(root, "schemas/orders"), { recursive: true });
    expect(await release(root)).toEqual({ orders: "2.0.0" });
    expect(Object.keys(readFiles(join(root, "packages/ts/orders")))).toEqual(["CHANGELOG.md"]);
    expect(await check(root)).toMatchObject({ findings: [], changes: [] });
    rmSync(join(root, "schemas/payments"), { recursive: true });
    expect(rules(await check(root))).toEqual(["event-removed"]);
  });

  test("a changed wire type is a break", async () => {
    const root = await released();
    writeFiles(root, { [metadata]: { type: "com.acme.order" } });
    expect(rules(await check(root))).toEqual(["wire-type-changed"]);
  });

  test("a folder that moves with its wire type breaks imports but not the wire, and keeps its history", async () => {
    const root = await released({ [schema]: optionalRegion, [`${captured}/v1.json`]: payload() });
    const placed = "schemas/orders/checkout/order-placed";
    renameSync(join(root, created), join(root, placed));
    expect(rules(await check(root))).toEqual(["event-removed"]);
    writeFiles(root, { [`${placed}/event.yaml`]: { type: "orders.checkout.order-created.v1" } });
    expect(await release(root)).toEqual({ orders: "2.0.0" });

    const moved = "schemas/payments/billing/order-placed";
    cpSync(join(root, placed), join(root, moved), { recursive: true });
    rmSync(join(root, placed), { recursive: true });
    expect(await release(root)).toEqual({ orders: "3.0.0", payments: "1.1.0" });
    writeFiles(root, { [`${moved}/v1.json`]: requiredRegion });
    expect(rules(await check(root))).toEqual(["required-added"]);
  });
});
