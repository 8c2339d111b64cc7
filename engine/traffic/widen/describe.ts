import { createLocator, readTextFile } from "@eventwright/catalogue/files/data-file";
import { type EventVersion, eventLabel } from "@eventwright/model/catalogue";
import { stringifyJson } from "@eventwright/model/json";
import { toSelfContainedSchema } from "@eventwright/model/json-schema";
import { appendPointer } from "@eventwright/model/pointer";
import type { Problem } from "@eventwright/model/problem";
import { amount } from "../report/describe.ts";
import type { Edit } from "./edits.ts";
import type { Widening } from "./widen-traffic.ts";

export interface WideningDescription {
  /** The gate would stop the change. */
  isRefused: boolean;
  /** Of the schema file, as proposed. */
  text: string;
  json: object;
  problems: Problem[];
  summary: string[];
}

/** Call it before the file is written: it finds the lines of the changes in the file as it is. */
export function describeWidening(root: string, event: EventVersion, widening: Widening): WideningDescription {
  const { total, failed, proposal, verdict } = widening;
  const label = eventLabel(event);
  const locate = createLocator(root);
  const changes = (proposal?.changes ?? []).map(({ path, ...change }) => ({
    pointer: appendPointer("", ...path),
    ...change,
  }));
  const notes = changes.map((change): Problem => {
    const isShared = change.file !== event.schemaFile;
    const details = isShared ? ["That file stays as it is: the event gets a copy of its own."] : [];
    return { rule: "widened", severity: "note", ...locate(change), message: describeChange(change), details };
  });
  const findings = widening.findings.map(({ origin: _, ...finding }) => finding);
  const isGated = event.status !== "draft" && event.compatibility !== "none";
  const text = proposal?.text ?? readTextFile(root, event.schemaFile, []) ?? "";
  const schema = toSelfContainedSchema(proposal?.graph ?? event.graph);

  const summary = proposal
    ? [
        `${amount(failed)} of ${amount(total, "message")} failed ${label}. With ${amount(changes.length, "change")}, all pass.`,
        proposal.isRewritten &&
          "The file cannot be edited in place, so it becomes one self-contained draft 2020-12 schema.",
        `The gate's verdict: ${verdict}${isGated ? "" : ", but this version is not gated"}.`,
      ]
    : [`All ${amount(total, "message")} passed ${label}: there is nothing to widen.`];
  return {
    isRefused: isGated && verdict !== "compatible",
    text,
    json: { event: label, total, failed, changes, schema, text, verdict, findings, problems: widening.problems },
    problems: [...notes, ...findings, ...widening.problems],
    summary: summary.filter((line) => line !== false),
  };
}

function describeChange({ pointer, before, after }: Omit<Edit, "path"> & { pointer: string }): string {
  if (after === undefined) return `Remove ${pointer}.`;
  if (before === undefined) return `Add ${pointer}: ${stringifyJson(after)}`;
  return `Change ${pointer} from ${stringifyJson(before)} to ${stringifyJson(after)}.`;
}
