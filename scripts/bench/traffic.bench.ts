import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { createWriteStream, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pipeline } from "node:stream/promises";
import { findEvent } from "@eventwright/catalogue/find-event";
import { loadCatalogue } from "@eventwright/catalogue/load-catalogue";
import { type JsonObject, stringifyJson } from "@eventwright/model/json";
import { toSelfContainedSchema } from "@eventwright/model/json-schema";
import { type Figure, interleave, millisecondsOf, printPeakMemory } from "./measure.ts";

const label = "orders/checkout/order-created@v1";
const event = findEvent(loadCatalogue("."), label);
const examples: JsonObject[] = event.exampleFiles.map((file) => JSON.parse(readFileSync(file, "utf8")));
const command = ["bin/eventwright.js", "validate"];

const speedEvents = 1_000_000;
/** ajv-cli reads its file into one string, which a million of these would nearly fill. */
const ajvEvents = 500_000;
const speedTarget = 0.6;
const flatWithin = 1.2;

/** Quicker than `readline`, so that the ratio flatters nobody. */
const bareLoop = `
let rest = "";
for await (const chunk of (await import("node:fs")).createReadStream(process.argv[1], "utf8")) {
  const lines = (rest + chunk).split("\\n");
  rest = lines.pop();
  for (const line of lines) JSON.parse(line);
}`;

type MakeLine = (index: number) => string;

const order = (index: number): JsonObject => ({
  ...examples[index % examples.length],
  orderId: `ord_${index.toString(36).padStart(6, "0")}`,
});
const payload: MakeLine = (index) => JSON.stringify(order(index));
const envelope = (index: number, data: string, type = event.type): string =>
  `{"specversion":"1.0","id":"${index}","source":"/checkout","type":"${type}","data":${data}}`;
const cloudEvent: MakeLine = (index) => envelope(index, payload(index));

/** No two of these have the same fault: each has its own bad value, field name, wire type or broken text. */
const ownFailure: MakeLine = (index) => {
  const name = `f${index.toString(26).replace(/\d/g, (digit) => "qrstuvwxyz".charAt(Number(digit)))}`;
  if (index % 10 === 0) return envelope(index, "{}", name);
  if (index % 10 === 1) return `{"${name}":`;
  const total = { amount: name, currency: "EUR", [name]: 1 };
  return envelope(index, JSON.stringify({ ...order(index), total }));
};

export default async function trafficBenchmark(scratch: string): Promise<Figure[]> {
  return [
    await againstBareLoop("CloudEvents", scratch, cloudEvent, []),
    await againstBareLoop("bare payloads", scratch, payload, ["--event", label]),
    await againstAjvCli(scratch),
    await memory("valid events", cloudEvent),
    await memory("each event failing in its own way", ownFailure),
  ];
}

async function againstBareLoop(what: string, scratch: string, make: MakeLine, flags: string[]): Promise<Figure> {
  const file = join(scratch, "events.ndjson");
  await pipeline(lines(speedEvents, make), createWriteStream(file));
  const times = await interleave(3, {
    ours: () => onOneCore([...command, file, ...flags]),
    bare: () => onOneCore(["--input-type=module", "--eval", bareLoop, file]),
  });
  const share = times.bare / times.ours;
  return {
    work: `\`validate\`, a million ${what}, against a bare read-and-\`JSON.parse\` loop`,
    result: `${Math.round(share * 100)}% (${rate(speedEvents, times.ours)} against ${rate(speedEvents, times.bare)})`,
    target: `${speedTarget * 100}%`,
    met: share >= speedTarget,
  };
}

/** ajv-cli reads no NDJSON, so it gets the same payloads as one array, and a schema for that. */
async function againstAjvCli(scratch: string): Promise<Figure> {
  const [stream, array, schema] = ["events.ndjson", "events.json", "schema.json"].map((name) =>
    join(scratch, name),
  ) as [string, string, string];
  const item: MakeLine = (index) => `${index === 0 ? "[" : ","}${payload(index)}${index === ajvEvents - 1 ? "]" : ""}`;
  await pipeline(lines(ajvEvents, payload), createWriteStream(stream));
  await pipeline(lines(ajvEvents, item), createWriteStream(array));
  const { $schema, $defs = {}, ...items } = toSelfContainedSchema(event.graph);
  writeFileSync(schema, stringifyJson({ $schema, $defs, type: "array", items }));
  const ajv = ["node_modules/ajv-cli/dist/index.js", "--spec=draft2020", "--strict=false", "-c", "ajv-formats"];
  const times = await interleave(3, {
    ours: () => onOneCore([...command, stream, "--event", label]),
    ajv: () => onOneCore([...ajv, "-s", schema, "-d", array]),
  });
  return {
    work: "`validate`, half a million payloads, against ajv-cli on them as one array",
    result: `${(times.ajv / times.ours).toFixed(2)}× (${rate(ajvEvents, times.ours)} against ${rate(ajvEvents, times.ajv)})`,
  };
}

async function memory(what: string, make: MakeLine): Promise<Figure> {
  const small = await peakMebibytes(1_000_000, make);
  const large = await peakMebibytes(10_000_000, make);
  return {
    work: `Peak memory of \`validate\`, ten million events against one million, ${what}`,
    result: `${(large / small).toFixed(2)}× (${large} MiB against ${small} MiB)`,
    target: `at most ${flatWithin}×`,
    met: large / small <= flatWithin,
  };
}

async function peakMebibytes(events: number, make: MakeLine): Promise<number> {
  const child = spawn(process.execPath, [...printPeakMemory, ...command, "-", "--format", "json"]);
  const [report, kibibytes] = await Promise.all([
    child.stdout.toArray(),
    child.stderr.toArray(),
    pipeline(lines(events, make), child.stdin),
    once(child, "exit"),
  ]);
  const { total } = JSON.parse(Buffer.concat(report).toString());
  if (total !== events) throw new Error(`validate counted ${total} of ${events} events.`);
  return Math.round(Number(kibibytes.join("")) / 1024);
}

function* lines(amount: number, make: MakeLine): Generator<string> {
  const batch = 1000;
  for (let start = 0; start < amount; start += batch) {
    yield Array.from({ length: batch }, (_, offset) => `${make(start + offset)}\n`).join("");
  }
}

const canPin = spawnSync("taskset", ["-c", "0", "true"]).status === 0;

/** The time of a whole process, start-up included. Where there is no taskset, its helper threads use other cores. */
function onOneCore(args: string[]): Promise<number> {
  return millisecondsOf(() => {
    const [program, ...rest] = [...(canPin ? ["taskset", "-c", "0"] : []), process.execPath, ...args];
    const { status, stdout, stderr } = spawnSync(program as string, rest);
    if (status !== 0) throw new Error(`${args[0]} failed:\n${stdout}${stderr}`);
  });
}

function rate(events: number, milliseconds: number): string {
  return `${Math.round(events / milliseconds)},000 events a second`;
}
