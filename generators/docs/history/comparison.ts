import { compareGraphs } from "@eventwright/compat/compare";
import type { Finding, Verdict } from "@eventwright/compat/finding";
import type { PlannedFile } from "@eventwright/kit/generator";
import { typeOfDefinition } from "@eventwright/kit/shapes/types";
import type { EventVersion, Mode } from "@eventwright/model/catalogue";
import { stringifyJson } from "@eventwright/model/json";
import type { SchemaGraph } from "@eventwright/model/schema";
import { type Directory, trailOf } from "../directory.ts";
import { diffFields, type FieldChange } from "../fields/diff.ts";
import { highlight } from "../highlight.ts";
import { renderPage } from "../page.ts";
import { firstOf } from "../pagination.ts";
import { eventPath } from "../paths.ts";

/** A schema that an event has or had. */
export interface Revision {
  /** `v1`, or `v1 (1.4.0)` */
  label: string;
  graph: SchemaGraph;
}

export interface Comparison {
  path: string;
  title: string;
  event: EventVersion;
  verdict: Verdict;
  findings: Finding[];
  changes: FieldChange[];
  mode: Mode;
  /** Between major versions, a break is expected. */
  isAcrossVersions: boolean;
}

const mostChanges = 300;
const mostFindings = 30;

const meanings: Record<Verdict, string> = {
  compatible: "The newer schema can take the place of the older one.",
  breaking: "The newer schema cannot take the place of the older one.",
  unproven: "The change could be proved neither safe nor breaking.",
};

function comparisonPath({ id }: EventVersion, older: string, newer: string): string {
  const nameOf = (label: string): string => label.match(/[\w.-]+/g)?.join("-") ?? "";
  return `events/${id}/${nameOf(older)}-to-${nameOf(newer)}.html`;
}

export function compare(event: EventVersion, older: Revision, newer: Revision, isAcrossVersions = false): Comparison {
  const mode = event.compatibility === "none" ? "backward" : event.compatibility;
  return {
    path: comparisonPath(event, older.label, newer.label),
    title: `${older.label} → ${newer.label}`,
    event,
    mode,
    ...compareGraphs(older.graph, newer.graph, { mode, strict: false, oldLabel: older.label }),
    changes: diffFields(typeOfDefinition(older.graph.root), typeOfDefinition(newer.graph.root)),
    isAcrossVersions,
  };
}

export function comparisonPage(directory: Directory, comparison: Comparison): PlannedFile {
  const { path, title, event, verdict, isAcrossVersions } = comparison;
  const { shown, more } = firstOf(comparison.findings, mostFindings);
  const findings = shown.map(({ counterexample, ...finding }) => ({
    ...finding,
    payload: counterexample && { caption: "Payload", code: highlight(stringifyJson(counterexample.payload, 2)) },
  }));
  const trail = [...trailOf(directory, event), { text: event.name, path: eventPath(event) }];
  return renderPage(
    directory.siteName,
    "comparison",
    { path, title: `${event.name}: ${title}`, section: "domains", trail },
    {
      name: event.name,
      pair: title,
      verdict,
      meaning: meanings[verdict],
      mode: comparison.mode,
      isAcrossVersions,
      findings: { shown: findings, more },
      changes: firstOf(comparison.changes, mostChanges),
    },
  );
}
