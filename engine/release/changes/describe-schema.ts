import { compareGraphs } from "@eventwright/compat/compare";
import type { Finding } from "@eventwright/compat/finding";
import { type Catalogue, type Domain, type EventVersion, eventLabel } from "@eventwright/model/catalogue";
import { markdownCode, markdownText } from "@eventwright/model/markdown";
import type { SchemaGraph } from "@eventwright/model/schema";
import { findingsSince, readExamples } from "../ledger/compare.ts";
import type { ReleasedEvent } from "../ledger/ledger.ts";
import { releasedGraph, schemaHash } from "../ledger/schemas.ts";
import type { Note } from "./describe.ts";
import { compareExports, type ExportChange, exportsOf } from "./exports.ts";

const languages: Record<string, string> = { typescript: "TypeScript", go: "Go" };
const namesShown = 8;

/** Major if old code stops compiling, minor for any other change to what is accepted or exported, or else patch. */
export async function describeSchemaChange(
  before: ReleasedEvent,
  after: EventVersion,
  domain: Domain,
  { root, config }: Catalogue,
): Promise<Note[]> {
  const mode = after.compatibility === "none" ? "backward" : after.compatibility;
  const findings = findingsSince(before, after.graph, mode, () => readExamples(root, after));
  const notes = [
    ...findings
      .filter(({ severity, rule }) => severity !== "note" && rule !== "unproven")
      .map((finding) => describeFinding(finding, after)),
    ...compareExports(before.exports, await exportsOf(after, domain, config)).flatMap((change) =>
      describeExports(change, after),
    ),
  ];
  if (notes.length > 0) return notes;
  return acceptSamePayloads(releasedGraph(before), after.graph)
    ? [{ bump: "patch", text: "Its schema's documentation or layout changed. It accepts the same payloads." }]
    : [{ bump: "minor", text: "Its schema changed in what it accepts." }];
}

function acceptSamePayloads(old: SchemaGraph, next: SchemaGraph): boolean {
  return compareGraphs(old, next, { mode: "full", strict: true }).verdict === "compatible";
}

function describeFinding({ rule, pointer, message, severity, upgradeFirst }: Finding, event: EventVersion): Note {
  const hash = schemaHash(event);
  const waiver = event.waivers.find((one) => one.rule === rule && one.pointer === pointer && one.hash === hash);
  // The payload that a message announces stays in the gate's report.
  const sentence = markdownText(message.replace(/(?:,? such as)?:$/, "."));
  const parts = [
    severity === "error" && "**Breaking.**",
    sentence,
    upgradeFirst && `Upgrade ${upgradeFirst} first.`,
    waiver && `Reason: ${markdownText(waiver.reason)}`,
  ];
  return { bump: "minor", text: parts.filter(Boolean).join(" ") };
}

function describeExports({ target, removed, changed, added }: ExportChange, event: EventVersion): Note[] {
  const language = languages[target] ?? target;
  const broken = (names: string[], what: string): Note => ({
    bump: "major",
    text: `${what} in ${language}: ${listNames(names, markdownCode)}. Update the code that uses ${names.length === 1 ? "it" : "them"}.`,
    forced: {
      cause: `${what} in the ${language} of ${eventLabel(event)}: ${listNames(names, String)}.`,
      avoid: `Keep a renamed type's name with "x-name", or make the change in a new version:  eventwright new ${event.id}`,
    },
  });
  const notes: Note[] = [];
  if (removed.length > 0) notes.push(broken(removed, "Removed"));
  if (changed.length > 0) notes.push(broken(changed, "Changed"));
  if (added.length > 0) notes.push({ bump: "minor", text: `New in ${language}: ${listNames(added, markdownCode)}.` });
  return notes;
}

function listNames(names: string[], write: (name: string) => string): string {
  const rest = names.length - namesShown;
  return `${names.slice(0, namesShown).map(write).join(", ")}${rest > 0 ? ` and ${rest} more` : ""}`;
}
