import { type Command, InvalidArgumentError, Option } from "commander";
import { defineCommand, listOption } from "../command.ts";
import {
  failsWith,
  type TrafficOptions,
  trafficFiles,
  trafficOptions,
  wasInterrupted,
  whileReading,
} from "./traffic-options.ts";

interface ReconcileFlags extends TrafficOptions {
  old?: string;
  new?: string;
  key?: string[];
  newKey?: string[];
  time?: string;
  newTime?: string;
  margin?: number;
  showValues?: boolean;
}

export const reconcileCommand: Command = defineCommand<ReconcileFlags>({
  name: "reconcile",
  description: "Compare an old and a new event that are published side by side.",
  arguments: { "<files...>": `${trafficFiles}. Without --old and --new: the old stream, then the new` },
  options: [
    new Option("--old <event>", "the old event version, or its wire type"),
    new Option("--new <event>", "the new event version, or its wire type"),
    listOption("--key <fields>", "the payload fields that pair two messages (default: the envelope's id)"),
    listOption("--new-key <fields>", "the same in the new event, if they differ"),
    new Option("--time <field>", "the payload field to measure lag by (default: the broker's or envelope's time)"),
    new Option("--new-time <field>", "the same in the new event, if it differs"),
    new Option("--margin <seconds>", "excuse unmatched keys this near the start or end of the capture").argParser(
      parseSeconds,
    ),
    new Option("--show-values", "put keys in the report's samples"),
    ...trafficOptions(),
  ],
  examples: [
    "reconcile old.ndjson new.ndjson --key /orderId",
    "reconcile topic.ndjson --old payments.captured.v1 --new payments.captured.v2 --key /paymentId --margin 30",
  ],
  async run(flags, files) {
    const { isCatalogue, loadCatalogue } = await import("@eventwright/catalogue/load-catalogue");
    const { reconcileTraffic } = await import("@eventwright/traffic/reconcile/reconcile-traffic");
    const { describeReconciliation } = await import("@eventwright/traffic/reconcile/describe");
    const { noMessages } = await import("@eventwright/traffic/report/describe");
    const { root, key, time, newKey = key, newTime = time, margin, showValues } = flags;
    const catalogue = isCatalogue(root) ? loadCatalogue(root) : undefined;
    const streams = { old: { event: flags.old, key, time }, new: { event: flags.new, key: newKey, time: newTime } };
    const result = await whileReading(files, flags, (reading) =>
      reconcileTraffic(catalogue, files, { ...reading, ...streams, margin, showValues }),
    );

    const { table, problems, summary } = describeReconciliation(result);
    const isEmpty = result.old.messages + result.new.messages === 0;
    const interrupted = wasInterrupted();
    return {
      failed: failsWith({
        findings: problems.length > 0 || result.matched === 0,
        unusable: isEmpty || result.problems.length > 0,
      }),
      json: { ...result, interrupted },
      table,
      problems: isEmpty ? [...problems, noMessages] : problems,
      summary: interrupted ? ["Interrupted: this covers what was read until then.", ...summary] : summary,
    };
  },
});

function parseSeconds(text: string): number {
  if (/^\d+(?:\.\d+)?s?$/.test(text)) return Number.parseFloat(text) * 1000;
  throw new InvalidArgumentError("Give a number of seconds, such as 30.");
}
