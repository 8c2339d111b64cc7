import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { gzipSync } from "node:zlib";
import { mergeReports, readReports } from "@eventwright/traffic/report/merge";
import { validateTraffic } from "@eventwright/traffic/validate/validate-traffic";
import { describe, expect, it, vi } from "vitest";
import { cliPath, eventwright, folderWith } from "./support/project.ts";
import { cloudEvent, ndjson, orderType, shop, trafficFile } from "./support/traffic.ts";

const { root, events } = shop();
const [order, orderV2, refund] = events;
const validate = (contents, options) => validateTraffic(events, [trafficFile(contents)], options);
const good = cloudEvent({ id: 1, tags: ["é😀"] });
const bad = cloudEvent({ id: "secret" });
const kcat = (value, offset) => ({ topic: "t", partition: offset % 3, offset, payload: JSON.stringify(value) });
const summarise = (groups) =>
  groups.map(({ pointer, rule, count }) => [pointer, rule, count].filter(Boolean).join(" "));

describe("validate", () => {
  it("routes by envelope, and counts what it cannot route", async () => {
    const plain = (version) => ({ event_type: "shop.web.order", event_version: version, data: { key: 1 } });
    const report = await validate([
      good,
      bad,
      plain("v2"),
      plain(3),
      cloudEvent({}, "x"),
      { id: 1 },
      "{",
      cloudEvent(),
    ]);
    expect(report).toMatchObject({ total: 8, passed: 2, failed: 2, unknown: 3, malformed: 1, passRate: 0.25 });
    expect(report.events).toMatchObject([
      { version: 1, status: "deprecated", passed: 1, failed: 2 },
      { version: 2, passRate: 1 },
    ]);
    expect(report.unknownTypes.map(({ type }) => type)).toEqual(["shop.web.order.v3", "x"]);
    expect(report.unreadable).toMatchObject([
      { rule: "invalid-json", samples: [{ line: 7 }] },
      { rule: "no-envelope", samples: [{ line: 6 }] },
    ]);
  });

  it("with an event, judges bare payloads and its other versions, and skips other events", async () => {
    const report = await validate([{ key: 1 }, good, cloudEvent({}, refund.type)], { event: orderV2 });
    expect(report).toMatchObject({ passed: 1, failed: 1, skipped: 1 });
    expect(await validate([{ type: orderType, data: {} }], { event: refund })).toMatchObject({ passed: 1 });
  });

  const leaky = [
    { id: "secret", tags: [1, 2], stock: { secret: "x" }, gift: "secret", "secret@example.com": 1 },
    { id: 1, tags: ["secret", "secret", 3], address: { city: 5, secret_12345: 1 }, parts: [{ id: 1, parts: [{}] }] },
    { id: 1, address: "secret" },
    '{"id": secret}',
  ];

  it("groups failures by place and rule, and hides values wherever they could show", async () => {
    const report = await validate(leaky, { event: order });
    expect(summarise(report.events[0].failures)).toEqual([
      "/tags/* type 2",
      "/address type 1",
      "/address/* additionalProperties 1",
      "/address/city type 1",
      "/id required 1",
      "/id type 1",
      "/stock/* type 1",
      "/tags uniqueItems 1",
    ]);
    expect(summarise(report.events[0].undeclared)).toEqual(["/* 1", "/address/* 1", "/gift 1"]);
    expect(JSON.stringify(report)).not.toContain("secret");
  });

  it("shows values when asked", async () => {
    const report = await validate(leaky, { event: order, showValues: true });
    const stock = report.events[0].failures.find(({ pointer }) => pointer === "/stock/*");
    expect(stock.samples).toMatchObject([{ line: 1, pointer: "/stock/secret", value: '"x"' }]);
    expect(report.unreadable[0].samples[0].value).toContain("secret");
  });

  it("reads every encoding and layout alike", async () => {
    const text = ndjson([good, bad]);
    const utf16 = Buffer.from(`\uFEFF${text}`, "utf16le");
    const members = Buffer.concat([gzipSync(text.slice(0, 9)), gzipSync(text.slice(9))]);
    const forms = [`\uFEFF${text}`, text.replaceAll("\n", "\r\n\r\n"), JSON.stringify([good, bad], null, 2)];
    for (const form of [...forms, utf16, utf16.subarray(2), Buffer.from(utf16).swap16(), gzipSync(utf16), members]) {
      expect(await validate(form)).toMatchObject({ total: 2, passed: 1, failed: 1, problems: [] });
    }
    const wide = Array(3000).fill(cloudEvent({ id: 1, tags: ["😀".repeat(11)] }));
    expect(await validate(wide)).toMatchObject({ total: 3000, passed: 3000 });
  });

  it("goes on past oversized, too deep and badly encoded lines, and writes out what it rejects", async () => {
    const rejected = join(folderWith(), "rejected");
    const deep = `{"id":1,"parts":${'[{"parts":'.repeat(9000)}[]${"}]".repeat(9000)}}`;
    const lines = ['{"id":1,"tags":["\xe9"]}', deep, { id: 1, tags: ["x".repeat(300_000)] }, { id: 1 }];
    const binaryKey = JSON.stringify({ ...kcat({ id: 1 }, 0), key: "\xff" });
    const input = Buffer.from(ndjson([...lines, binaryKey, { Messages: [{ MessageId: "1", Body: "{}" }] }]), "latin1");
    const report = await validate(input, { event: order, maxBytes: 200_000, rejected, showValues: true });
    expect(report).toMatchObject({ passed: 2, failed: 2, malformed: 2 });
    expect(report.unreadable).toMatchObject([
      { rule: "invalid-encoding", samples: [{ line: 1 }] },
      { rule: "too-large", samples: [{ line: 3 }] },
    ]);
    expect(readFileSync(rejected, "latin1")).toBe(ndjson([lines[0], deep, { MessageId: "1", Body: "{}" }]));
    await expect(validateTraffic(events, [rejected], { rejected })).rejects.toThrow("would overwrite");
  });

  it("merges reports into just what one run gives, also past the limit on groups", async () => {
    const name = (index) => `f${index.toString(26).replace(/\d/g, (digit) => "qrstuvwxyz"[digit])}`;
    const messages = Array.from({ length: 4000 }, (_, offset) =>
      kcat(
        cloudEvent({ id: offset % 7 || null, [name((offset * 7) % 1900)]: 1 }, offset % 3 ? orderType : name(offset)),
        offset,
      ),
    );
    const whole = await validate(messages);
    const parts = [0, 1].map((part) => validate(messages.filter((_, at) => at % 2 === part).reverse()));
    const files = (await Promise.all(parts)).map((report) => trafficFile(JSON.stringify(report)));
    expect(whole.events[0].undeclared).toHaveLength(500);
    expect(whole.unlistedUnknownTypes).toBe(834);
    expect(mergeReports(readReports(files))).toEqual(whole);
    const other = { ...whole, events: [{ ...whole.events[0], schemaHash: "other" }] };
    expect(() => mergeReports([whole, other])).toThrow("different schemas");
    expect(() => readReports([trafficFile("{}")])).toThrow("not a report");
  });
});

describe("the validate command", () => {
  const run = (contents, ...args) => eventwright(root, "validate", trafficFile(contents), ...args);

  it("exits by the pass rate", () => {
    const traffic = [...Array(999).fill(good), bad];
    const failed = run(traffic);
    expect(failed.status).toBe(1);
    expect(failed.stdout).toMatch(
      /\/id must be integer\.\n.*traffic:1000\n.*deprecated.*999 of 1,000 messages passed \(99\.9%\)/s,
    );
    expect(run(traffic, "--min-pass-rate", "99.9%").status).toBe(0);
  });

  it("does not pass empty input, whatever the rate", () => {
    expect(run("\n", "--min-pass-rate", "0")).toMatchObject({
      status: 2,
      stdout: expect.stringContaining("no-messages"),
    });
  });

  it("reports what a truncated gzip held, and fails", () => {
    const { status, stdout } = run(gzipSync(ndjson(Array(500).fill(good))).subarray(0, -9), "--format", "json");
    expect(status).toBe(2);
    expect(JSON.parse(stdout)).toMatchObject({ malformed: 0, problems: [{ rule: "truncated-gzip" }] });
    expect(JSON.parse(stdout).passed).toBeGreaterThan(490);
  });

  it.skipIf(process.platform === "win32")("reports on interrupt, with what its producer still hands over", async () => {
    const rejected = join(folderWith(), "rejected");
    const child = spawn(process.execPath, [
      cliPath,
      "validate",
      "-",
      "--root",
      root,
      "--format",
      "json",
      "--rejected",
      rejected,
    ]);
    const output = child.stdout.toArray();
    child.stdin.write(ndjson([bad]));
    await vi.waitFor(() => expect(readFileSync(rejected, "utf8")).not.toBe(""), { timeout: 60_000 });
    child.kill("SIGINT");
    await setTimeout(50);
    child.stdin.write(`${ndjson([good])}{"cut`);
    expect(await once(child, "exit")).toEqual([130, null]);
    expect(JSON.parse((await output).join(""))).toMatchObject({ total: 2, passed: 1, interrupted: true });
  });
});
