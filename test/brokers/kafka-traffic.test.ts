import { type ChildProcess, spawn } from "node:child_process";
import { afterAll, beforeAll, expect, it, vi } from "vitest";
import { type Kafka, startKafka } from "../support/kafka.ts";
import { cliPath, eventwright, mustRun } from "../support/project.ts";
import { cloudEvent, ndjson, orderType, shop, trafficFile } from "../support/traffic.ts";

const topic = "orders";
const partitions = 6;
const patience = { timeout: 180_000, interval: 200 };
const { root } = shop();
const children: ChildProcess[] = [];
let kafka: Kafka;

beforeAll(async () => {
  kafka = await startKafka();
  kafka.createTopic(topic, partitions);
});

afterAll(async () => {
  for (const child of children) child.kill("SIGKILL");
  await kafka?.stop();
});

/** `kcat -G … -J | eventwright validate -`, as docs/traffic.md gives it. */
function startMember() {
  const kcat = spawn("kcat", [
    "-b",
    kafka.address,
    "-G",
    "validators",
    "-X",
    "auto.offset.reset=earliest",
    "-J",
    "-u",
    topic,
  ]);
  const validator = spawn(process.execPath, [cliPath, "validate", "-", "--root", root, "--format", "json"]);
  children.push(kcat, validator);
  const member = { kcat, log: "", lines: 0, report: validator.stdout.toArray() };
  kcat.stdout.pipe(validator.stdin);
  kcat.stdout.on("data", (chunk) => {
    member.lines += chunk.toString().split("\n").length - 1;
  });
  kcat.stderr.on("data", (chunk) => {
    member.log += chunk;
  });
  return member;
}

function assignedPartitions({ log }): number {
  const latest = log.split("\n").findLast((line) => line.includes("rebalanced")) ?? "";
  return latest.includes("assigned:") ? (latest.match(/\[\d+\]/g)?.length ?? 0) : 0;
}

function produce(values: unknown[], ...flags: string[]): void {
  const input = values.map((value, index) => `key${index}|${ndjson([value])}`).join("");
  mustRun("kcat", ["-b", kafka.address, "-P", "-t", topic, "-K", "|", "-Z", ...flags], { input });
}

it("two validators in one group cover a topic, and their merged report equals one run's", async () => {
  const members = [startMember(), startMember()];
  await vi.waitFor(() => expect(members.map(assignedPartitions)).toEqual([partitions / 2, partitions / 2]), patience);

  const payloads = Array.from({ length: 2000 }, (_, id) => ({
    id: id % 10 ? id : "bad",
    ...(id % 7 === 0 && { gift: "é" }),
  }));
  produce(payloads.map((payload) => cloudEvent(payload)));
  produce(payloads, "-H", `ce_type=${orderType}`);
  const tombstone = "";
  produce(
    Array(20)
      .fill([cloudEvent({}, "unknown.v1"), "{cut", tombstone])
      .flat(),
  );
  await vi.waitFor(() => expect(members[0].lines + members[1].lines).toBe(4060), patience);
  for (const { kcat } of members) kcat.kill("SIGINT");

  const reports = await Promise.all(members.map(async ({ report }) => (await report).join("")));
  const merged = eventwright(root, "merge-reports", ...reports.map(trafficFile), "--format", "json");
  const everything = mustRun("kcat", ["-b", kafka.address, "-C", "-t", topic, "-J", "-e"]);
  const single = eventwright(root, "validate", trafficFile(everything), "--format", "json");

  expect(reports.map((report) => JSON.parse(report).partitions.length)).toEqual([partitions / 2, partitions / 2]);
  expect(JSON.parse(merged.stdout)).toMatchObject({
    passed: 3600,
    failed: 400,
    unknown: 20,
    malformed: 20,
    skipped: 20,
  });
  expect(merged).toEqual(single);
});
