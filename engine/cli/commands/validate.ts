import type { TrafficReport } from "@eventwright/traffic/report/report";
import { type Command, InvalidArgumentError, Option } from "commander";
import { defineCommand } from "../command.ts";
import type { Report } from "../report.ts";
import {
  failsWith,
  type TrafficOptions,
  trafficFiles,
  trafficOptions,
  wasInterrupted,
  whileReading,
} from "./traffic-options.ts";

interface ValidateFlags extends TrafficOptions {
  event?: string;
  minPassRate?: number;
  rejected?: string;
  showValues?: boolean;
}

export const validateCommand: Command = defineCommand<ValidateFlags>({
  name: "validate",
  description: "Judge real traffic by the catalogue's schemas.",
  arguments: { "<files...>": trafficFiles },
  options: [
    new Option("--event <id@vN>", "judge by this event version, as payloads without an envelope need"),
    minPassRateOption(),
    new Option("--rejected <file>", "write the messages that did not pass to this file"),
    new Option("--show-values", "put payload values in the report's samples"),
    ...trafficOptions(),
  ],
  examples: [
    "validate events.ndjson.gz",
    "validate --event orders/checkout/order-created@v1 payloads.json",
    "validate - --min-pass-rate 99.9% --rejected rejected.ndjson",
  ],
  async run(flags, files) {
    const { loadCatalogue } = await import("@eventwright/catalogue/load-catalogue");
    const { findEvent } = await import("@eventwright/catalogue/find-event");
    const { validateTraffic } = await import("@eventwright/traffic/validate/validate-traffic");
    const { collectSooner } = await import("../v8-settings.ts");
    collectSooner();
    const { root, rejected, showValues, minPassRate } = flags;
    const catalogue = loadCatalogue(root);
    const event = flags.event === undefined ? undefined : findEvent(catalogue, flags.event);
    const report = await whileReading(files, flags, (reading) =>
      validateTraffic(catalogue.events, files, { ...reading, event, rejected, showValues }),
    );
    return present({ ...report, interrupted: wasInterrupted() }, minPassRate);
  },
});

export const mergeReportsCommand: Command = defineCommand<{ minPassRate?: number }>({
  name: "merge-reports",
  description: "Merge the JSON reports of several runs of validate into one.",
  arguments: { "<reports...>": "what validate --format json printed" },
  options: [minPassRateOption()],
  examples: ["merge-reports a.json b.json", "merge-reports reports/*.json --min-pass-rate 99.9% --format json"],
  async run({ minPassRate }, files) {
    const { mergeReports, readReports } = await import("@eventwright/traffic/report/merge");
    return present(mergeReports(readReports(files)), minPassRate);
  },
});

function minPassRateOption(): Option {
  const description = "succeed if this share of the messages passes: 99.9% or 0.999 (default: all)";
  return new Option("--min-pass-rate <rate>", description).argParser((text) => {
    const [, digits, sign] = /^(\d+\.?\d*|\.\d+)(%?)$/.exec(text) ?? [];
    // Dividing 99.9 by 100 would give a little more than 0.999.
    const rate = Number(sign || Number(digits) > 1 ? `${digits}e-2` : digits);
    if (rate <= 1) return rate;
    throw new InvalidArgumentError("Give a percentage such as 99.9%, or a fraction such as 0.999.");
  });
}

async function present(report: TrafficReport, minPassRate: number | undefined): Promise<Report> {
  const { noMessages, problemsOf, summaryOf, tableOf } = await import("@eventwright/traffic/report/describe");
  const { total, passRate, problems, unknown, unknownTypes } = report;
  const isMet = passRate !== null && passRate >= (minPassRate ?? 1);
  const nothingHadAnEnvelope = unknown === total && unknownTypes.length === 0;
  const summary = summaryOf(report);
  if (minPassRate !== undefined && total > 0) {
    summary.push(
      `That ${isMet ? "meets" : "is below"} the minimum of ${Number((minPassRate * 100).toPrecision(12))}%.`,
    );
  }
  return {
    failed: failsWith({ findings: !isMet, unusable: total === 0 || nothingHadAnEnvelope || problems.length > 0 }),
    json: report,
    table: tableOf(report),
    problems: [...problemsOf(report), ...(total === 0 && problems.length === 0 ? [noMessages] : [])],
    summary,
  };
}
