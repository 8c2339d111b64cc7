import { join } from "node:path";
import { eventLabel } from "@eventwright/model/catalogue";
import { stringifyJson } from "@eventwright/model/json";
import { markdownBlock } from "@eventwright/model/markdown";
import { inputError, type Problem } from "@eventwright/model/problem";
import { count } from "@eventwright/model/text";
import { type Command, Option } from "commander";
import { defineCommand } from "../command.ts";
import { formatMarkdown } from "../format/markdown.ts";
import { type CommonOptions, printReport } from "../output.ts";
import type { Report } from "../report.ts";
import {
  failsWith,
  type TrafficOptions,
  trafficFiles,
  trafficOptions,
  wasInterrupted,
  whileReading,
} from "./traffic-options.ts";

interface InferFlags extends TrafficOptions, CommonOptions {
  event?: string;
  write?: boolean;
  id?: string;
}

export const inferCommand: Command = defineCommand<InferFlags>({
  name: "infer",
  description: "Derive a schema from real traffic, or widen one to fit it.",
  arguments: { "<files...>": trafficFiles },
  options: [
    new Option("--event <id@vN>", "propose the smallest widening of this version's schema that accepts the traffic"),
    new Option("--write", "add a draft event for each new wire type; with --event, change its schema file"),
    new Option("--id <id>", "with --write, the new event's <domain>/<service>/<event>").conflicts("event"),
    ...trafficOptions(),
  ],
  examples: [
    "infer payloads.ndjson",
    "infer topic.ndjson.gz --write",
    "infer rejected.ndjson --event orders/checkout/order-created@v1",
  ],
  run(flags, files) {
    if (flags.id !== undefined && !flags.write) {
      throw inputError({
        rule: "bad-usage",
        message: "--id names an event to write.",
        fix: "Add --write, or leave --id out.",
      });
    }
    if (flags.event !== undefined) return widen(flags.event, flags, files);
    return flags.write ? writeEvents(flags, files) : printSchemas(flags, files);
  },
});

const isError = ({ severity }: Problem): boolean => severity === "error";
const notWritten = "Nothing was written, because the input was not read to its end.";

async function printSchemas(flags: InferFlags, files: string[]): Promise<Report> {
  const { inferTraffic } = await import("@eventwright/traffic/infer/infer-traffic");
  const { schemas, problems } = await whileReading(files, flags, (reading) => inferTraffic([], files, reading));
  const json =
    schemas.length === 1
      ? schemas[0]?.schema
      : Object.fromEntries(schemas.map(({ type = "", schema }) => [type, schema]));
  const summary =
    schemas.length > 1 ? [`The traffic is mixed: there are ${schemas.length} schemas, by wire type.`] : [];
  const failed = failsWith({ findings: false, unusable: problems.some(isError) });
  const report = { failed, json, problems, summary };
  // Here the JSON is the schema itself, and has no room for the problems.
  return withDocument(report, stringifyJson(json, 2), flags.format === "json" ? { ...flags, format: "text" } : flags);
}

async function writeEvents(flags: InferFlags, files: string[]): Promise<Report> {
  const { isCatalogue, loadCatalogue } = await import("@eventwright/catalogue/load-catalogue");
  const { inferTraffic } = await import("@eventwright/traffic/infer/infer-traffic");
  const { addEvents } = await import("@eventwright/traffic/infer/add-events");
  const events = isCatalogue(flags.root) ? loadCatalogue(flags.root).events : [];
  const inferred = await whileReading(files, flags, (reading) => inferTraffic(events, files, reading));
  const unusable = inferred.problems.some(isError);
  const isWhole = !unusable && !wasInterrupted();
  const written = isWhole ? addEvents(flags.root, events, inferred.schemas, flags.id) : { added: [], problems: [] };
  const problems = [...inferred.problems, ...written.problems];
  const known = inferred.known.map(eventLabel).sort();
  return {
    failed: failsWith({ findings: false, unusable }),
    json: { added: written.added, known, problems },
    problems,
    summary: [
      ...known.map((label) => `${label} is already in the catalogue. To widen it:  eventwright infer --event ${label}`),
      ...written.added.map(({ file, messages }) => `Wrote ${file} as a draft, from ${count(messages, "message")}.`),
      ...(isWhole ? [] : [notWritten]),
    ],
  };
}

async function widen(name: string, flags: InferFlags, files: string[]): Promise<Report> {
  const { loadCatalogue } = await import("@eventwright/catalogue/load-catalogue");
  const { findEvent } = await import("@eventwright/catalogue/find-event");
  const { writeAtomically } = await import("@eventwright/generate/work-folder");
  const { widenForTraffic } = await import("@eventwright/traffic/widen/widen-traffic");
  const { describeWidening } = await import("@eventwright/traffic/widen/describe");
  const catalogue = loadCatalogue(flags.root);
  const event = findEvent(catalogue, name);
  const widening = await whileReading(files, flags, (reading) => widenForTraffic(catalogue, event, files, reading));
  const { proposal } = widening;
  const unusable = widening.problems.some(isError);
  const written = proposal !== undefined && flags.write === true && !unusable && !wasInterrupted();
  const { isRefused, text, json, problems, summary } = describeWidening(catalogue.root, event, widening);
  if (written) writeAtomically(join(catalogue.root, event.schemaFile), proposal.text);

  if (written) summary.push(`Wrote ${event.schemaFile}.`);
  else if (proposal) summary.push(flags.write ? notWritten : `Add --write to put it in ${event.schemaFile}.`);
  const report = {
    failed: failsWith({ findings: isRefused, unusable }),
    json: { ...json, written },
    problems,
    summary,
  };
  return flags.write ? report : withDocument(report, text.trimEnd(), flags);
}

/** In text, standard output has the schema alone, so that it can be saved or piped. The rest goes to standard error. */
function withDocument(report: Report, document: string, options: CommonOptions): Report {
  const lines = document.replace(/^\t+/gm, (tabs) => "  ".repeat(tabs.length)).split("\n");
  if (options.format === "text") {
    printReport(report, options, process.stderr);
    return { ...report, problems: [], summary: lines };
  }
  const block = markdownBlock(document.startsWith("{") ? "json" : "yaml", document);
  const markdown = (): string => `${formatMarkdown(report)}\n\n${block}`.trimStart();
  return { ...report, summary: [...lines, ...report.summary], markdown };
}
