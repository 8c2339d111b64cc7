import { type Catalogue, type Domain, type EventVersion, eventLabel } from "@eventwright/model/catalogue";
import { typescriptEvent } from "@eventwright/model/layout";
import { markdownCode, markdownText } from "@eventwright/model/markdown";
import type { ReleasedEvent } from "../ledger/ledger.ts";
import { schemaHash } from "../ledger/schemas.ts";
import type { Bump } from "../result.ts";
import { type Difference, type DomainChange, labelOf, renamedPackages } from "./changes.ts";
import { describeSchemaChange } from "./describe-schema.ts";

/** One line of a changelog, with the bump that it needs. */
export interface Note {
  bump: Bump;
  /** Markdown, on one line. */
  text: string;
  /** Absent if it is about the packages as a whole. */
  difference?: Difference;
  /** For a major bump after the first release, in plain text: what forces it, and how to do without. */
  forced?: { cause: string; avoid: string };
}

/** What a consumer needs to know about a domain's change. */
export async function describeChange(change: DomainChange, catalogue: Catalogue): Promise<Note[]> {
  const notes = renamedPackages(change).map(
    ([before, after]): Note => ({
      bump: "major",
      text: `${markdownCode(before)} is now ${markdownCode(after)}. Change your dependency and imports.`,
      forced: { cause: `${before} is renamed to ${after}.`, avoid: "Keep npm.scope and go.module as they were." },
    }),
  );
  for (const difference of change.differences) {
    const { before, after } = difference;
    let own: Note[] = [];
    if (before && after) own = await describeEdit(before, after, change.domain, catalogue);
    else if (before) own = [describeRemoval(before)];
    else if (after) own = [{ bump: change.since ? "minor" : "major", text: describeAddition(after) }];
    const label = markdownCode(labelOf(difference));
    notes.push(...own.map((note) => ({ ...note, difference, text: `${label}: ${note.text}` })));
  }
  return notes;
}

function describeAddition({ type, status, summary }: EventVersion): string {
  const added = `Added${status === "stable" ? "" : ` as ${status}`}, with the wire type ${markdownCode(type)}.`;
  return summary ? `${added} ${markdownText(summary)}` : added;
}

function describeRemoval(before: ReleasedEvent): Note {
  const advice = before.successor ? ` Use ${markdownCode(before.successor)}.` : "";
  return {
    bump: "major",
    text: `Removed, with the wire type ${markdownCode(before.type)}.${advice}`,
    forced: { cause: `${eventLabel(before)} leaves the packages.`, avoid: "Keep it until a major release is due." },
  };
}

async function describeEdit(
  before: ReleasedEvent,
  after: EventVersion,
  domain: Domain,
  catalogue: Catalogue,
): Promise<Note[]> {
  const notes: Note[] = [];
  if (eventLabel(before) !== eventLabel(after)) {
    const path = typescriptEvent(catalogue.config, domain.name, after).path;
    notes.push({
      bump: "major",
      text: `Moved from ${markdownCode(eventLabel(before))}, with the same wire type. Import it from ${markdownCode(path)}.`,
      forced: { cause: `${eventLabel(before)} moves, and so do its imports.`, avoid: "Leave its folder where it was." },
    });
  }
  if (before.status !== after.status || before.sunset !== after.sunset || before.successor !== after.successor) {
    notes.push({ bump: "minor", text: describeStatus(after) });
  }
  if (before.channel !== after.channel) {
    const text = after.channel ? `Its channel is now ${markdownCode(after.channel)}.` : "It no longer names a channel.";
    notes.push({ bump: "minor", text });
  }
  if (before.owner !== after.owner) {
    const text = after.owner ? `Its owner is now ${markdownCode(after.owner)}.` : "It no longer names an owner.";
    notes.push({ bump: "patch", text });
  }
  if (before.summary !== after.summary) notes.push({ bump: "patch", text: "Its summary changed." });
  if (before.hash !== schemaHash(after) || before.typeName !== after.typeName) {
    notes.push(...(await describeSchemaChange(before, after, domain, catalogue)));
  }
  return notes;
}

function describeStatus({ status, sunset, successor }: EventVersion): string {
  if (status !== "deprecated") return `Now ${status}.`;
  return `Deprecated, and may be removed after ${sunset}.${successor ? ` Move to ${markdownCode(successor)}.` : ""}`;
}
