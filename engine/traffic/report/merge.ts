import { readTextFile } from "@eventwright/catalogue/files/data-file";
import { loadSchema } from "@eventwright/catalogue/load-schema";
import type { JsonObject } from "@eventwright/model/json";
import { InputError, type Problem } from "@eventwright/model/problem";
import { compileValidator } from "@eventwright/validators/compile";
import { parseJson } from "../input/splitter.ts";
import { reportVersion, type TrafficReport } from "./report.ts";
import { Tally } from "./tally.ts";

const text = { type: "string" };
const amount = { type: "integer", minimum: 0 };
const number = { type: "number" };
const record = (properties: JsonObject): JsonObject => ({
  type: "object",
  required: Object.keys(properties),
  properties,
});
const listOf = (properties: JsonObject): JsonObject => ({ type: "array", items: record(properties) });
const position = {
  anyOf: [record({ topic: text, partition: number, offset: number }), record({ file: text, line: amount })],
};
const counted = { count: amount, samples: { type: "array", items: position } };

/** What merging reads of a report. */
const reportSchema = record({
  reportVersion: { const: reportVersion },
  skipped: amount,
  interrupted: { type: "boolean" },
  events: listOf({
    id: text,
    version: amount,
    type: text,
    schemaHash: text,
    status: text,
    passed: amount,
    failed: amount,
    failures: listOf({ pointer: text, rule: text, message: text, ...counted }),
    undeclared: listOf({ pointer: text, ...counted }),
    unlistedFailures: amount,
    unlistedUndeclared: amount,
  }),
  unknownTypes: listOf({ type: text, ...counted }),
  unlistedUnknownTypes: amount,
  unreadable: listOf({ rule: text, ...counted }),
  partitions: listOf({ topic: text, partition: number, firstOffset: number, lastOffset: number, count: amount }),
  problems: listOf({ rule: text, severity: { const: "error" }, message: text }),
});

/** The report that one run over all the reports' messages would have given. */
export function mergeReports(reports: TrafficReport[]): TrafficReport {
  const tally = new Tally();
  for (const report of reports) tally.merge(report);
  return tally.report();
}

export function readReports(files: string[]): TrafficReport[] {
  const isReport = compileValidator(loadSchema(reportSchema));
  const problems: Problem[] = [];
  const reports = files.map((file) => {
    const contents = readTextFile(".", file, problems);
    if (contents === undefined) return undefined;
    const { value, fault } = parseJson(contents);
    if (fault || !isReport(value)) {
      const [error] = isReport.errors ?? [];
      const reason = fault ? "it is empty, cut short or not JSON" : `${error?.instancePath || "it"} ${error?.message}`;
      problems.push({
        rule: "invalid-report",
        severity: "error",
        file,
        message: `This is not a report that this release can merge: ${reason}.`,
        fix: "Write it with:  eventwright validate --format json",
      });
    }
    return value;
  });
  if (problems.length > 0) throw new InputError(problems);
  return reports as TrafficReport[];
}
