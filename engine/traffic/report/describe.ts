import { eventLabel } from "@eventwright/model/catalogue";
import type { Problem } from "@eventwright/model/problem";
import { describePosition } from "../messages/message.ts";
import type { Counted, EventReport, Sample, TrafficReport } from "./report.ts";
import { noEnvelope } from "./tally.ts";

/** Of each list. The JSON report has the rest. */
const mostShown = 20;

const unreadableTexts: Partial<Record<string, [what: string, fix?: string]>> = {
  "invalid-json": ["not JSON", "To see what the parser says:  eventwright validate --show-values"],
  "invalid-encoding": [
    "not UTF-8",
    "JSON must be UTF-8. Look for a legacy code page, or a binary format such as Avro.",
  ],
  "invalid-base64": ["the data is not base64"],
  "too-large": ["over the size limit", "Raise the limit with --max-size."],
  "unclosed-array": ["the input ends inside an array", "It was probably cut short."],
  "no-body": ["the broker's message has no body"],
  "missing-data": ["the envelope has no data"],
  "no-stream": ["no envelope says which stream this is", "Give bare payloads as two files, the old and the new."],
  "too-deep": ["nested more deeply than any schema allows"],
  "missing-key": ["the key is missing, or is not a string, number or boolean", "Name it with --key."],
  "too-many-types": ["past the first 1,000 wire types", "Filter the traffic, or add --bare if it has no envelopes."],
  [noEnvelope]: ["no envelope names the event", "For bare payloads, name it with --event ID@vN."],
};

export const noMessages: Problem = {
  rule: "no-messages",
  severity: "error",
  message: "The input has no messages to go by.",
  fix: "Check the files, or the command that feeds this one.",
};

export function amount(value: number, noun?: string): string {
  const digits = String(value).replace(/\B(?=(?:\d{3})+$)/g, ",");
  return noun ? `${digits} ${noun}${value === 1 ? "" : "s"}` : digits;
}

/** Rounded down, so that only a clean run shows 100%. */
export function percentage(part: number, whole: number): string {
  return `${Math.floor((part * 10_000) / whole) / 100}%`;
}

export function tableOf({ events }: TrafficReport): string[][] | undefined {
  const rows = events.map((event) => [
    eventLabel(event) + (event.status === "stable" ? "" : ` (${event.status})`),
    ...[event.total, event.passed, event.failed].map((value) => amount(value)),
    percentage(event.passed, event.total),
  ]);
  return rows.length > 0 ? [["Event", "Messages", "Passed", "Failed", "Pass rate"], ...rows] : undefined;
}

export function problemsOf(report: TrafficReport): Problem[] {
  const unknown = report.unknownTypes.map((group) => ({
    ...counted(
      "unknown-type",
      group,
      `the catalogue has no event version with the wire type ${JSON.stringify(group.type)}`,
    ),
    fix: "Add it from this traffic with:  eventwright infer --write",
  }));
  return [
    ...report.events.flatMap(eventProblems),
    ...firstFew(unknown, report.unlistedUnknownTypes, "unknown wire types"),
    ...report.unreadable.map(unreadableProblem),
    ...repeatedOffsets(report),
    ...report.problems,
  ];
}

export function unreadableProblem(group: Counted & { rule: string }): Problem {
  const [what, fix] = unreadableTexts[group.rule] ?? [group.rule];
  const isExplained = group.samples.some(({ value }) => value !== undefined);
  return { ...counted(group.rule, group, what), fix: isExplained ? undefined : fix };
}

function eventProblems(event: EventReport): Problem[] {
  const label = eventLabel(event);
  const failures = event.failures.map((group) =>
    counted(group.rule, group, `${group.pointer || "the payload"} ${group.message}`, label),
  );
  const refused = new Set(event.failures.map(({ pointer }) => pointer));
  const undeclared = event.undeclared
    .filter(({ pointer }) => !refused.has(pointer))
    .map(
      (group): Problem => ({
        ...counted("undeclared-field", group, `${group.pointer} is not declared`, label),
        severity: "note",
      }),
    );
  return [
    ...firstFew(failures, event.unlistedFailures, `failures of ${label}`),
    ...firstFew(undeclared, event.unlistedUndeclared, `undeclared fields of ${label}`),
    ...(event.status === "deprecated" ? [deprecation(event)] : []),
  ];
}

function deprecation(event: EventReport): Problem {
  return {
    rule: "deprecated-version",
    severity: "warning",
    message: `${amount(event.total, "message")} of ${eventLabel(event)}, which is deprecated, with its sunset on ${event.sunset}.`,
    fix: event.successor && `Move its producers to ${event.successor}.`,
  };
}

/** Compaction and transactions leave gaps in offsets, so too few messages prove nothing. Too many do. */
function repeatedOffsets({ partitions }: TrafficReport): Problem[] {
  return partitions.flatMap(({ topic, partition, firstOffset, lastOffset, count }): Problem[] => {
    const repeats = count - (lastOffset - firstOffset + 1);
    const message = `At least ${amount(repeats, "message")} of ${topic} partition ${partition} counted more than once.`;
    return repeats > 0 ? [{ rule: "repeated-offsets", severity: "warning", message }] : [];
  });
}

function counted(rule: string, { count, samples }: Counted, what: string, label?: string): Problem {
  const message = `${amount(count, "message")}${label ? ` of ${label}` : ""}: ${what}.`;
  return { rule, severity: "error", message, details: samples.map(describeSample) };
}

export function describeSample(sample: Sample): string {
  return [`at ${describePosition(sample)}`, sample.pointer, sample.value].filter(Boolean).join("  ");
}

function firstFew(problems: Problem[], unlisted: number, what: string): Problem[] {
  const hidden = problems.length - mostShown;
  const notes = [
    hidden > 0 && `--format json lists ${amount(hidden)} more ${what}.`,
    unlisted > 0 && `There are too many different ${what} to list: ${amount(unlisted)} more were only counted.`,
  ].filter((message) => message !== false);
  return [
    ...problems.slice(0, mostShown),
    ...notes.map((message): Problem => ({ rule: "more", severity: "note", message })),
  ];
}

export function summaryOf({
  total,
  passed,
  failed,
  unknown,
  malformed,
  skipped,
  interrupted,
}: TrafficReport): string[] {
  const others = Object.entries({ failed, unknown, malformed })
    .filter(([, value]) => value > 0)
    .map(([name, value]) => `${amount(value)} ${name}`);
  const rest = others.length > 0 ? `; ${others.join(", ")}` : "";
  return [
    interrupted && "Interrupted: this covers what was read until then.",
    skipped > 0 && `Skipped ${amount(skipped, "message")}: tombstones, brokers' notices or other events.`,
    total > 0 && `${amount(passed)} of ${amount(total, "message")} passed (${percentage(passed, total)})${rest}.`,
  ].filter((line) => line !== false);
}
