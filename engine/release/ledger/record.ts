import { type Config, type EventVersion, eventLabel } from "@eventwright/model/catalogue";
import { setKey } from "@eventwright/model/json";
import { toSelfContainedSchema } from "@eventwright/model/json-schema";
import { today } from "@eventwright/model/today";
import type { DomainChange } from "../changes/changes.ts";
import { type Exports, exportsOf } from "../changes/exports.ts";
import type { GateFinding } from "../gate/finding.ts";
import type { EventRecord, RecordedWaiver, Release } from "./release-file.ts";
import { schemaHash } from "./schemas.ts";

/** The release that records a change since the domain's baseline, with the waivers that the gate applied to it. */
export async function recordRelease(
  { domain, packages, since, differences }: DomainChange,
  version: string,
  config: Config,
  findings: GateFinding[],
): Promise<Release> {
  const previous = since?.release.version ?? null;
  const release: Release = { domain: domain.name, version, previous, date: today(), packages, removed: [], events: {} };
  for (const { before, after } of differences) {
    if (after) {
      const exports = await exportsOf(after, domain, config);
      setKey(release.events, after.type, recordEvent(after, exports, usedWaivers(after, findings)));
    } else if (before) {
      release.removed.push(before.type);
    }
  }
  return release;
}

function usedWaivers(event: EventVersion, findings: GateFinding[]): RecordedWaiver[] {
  return findings.flatMap(({ rule, pointer = "", waived, events }) =>
    waived && !waived.release && events.includes(eventLabel(event)) ? { rule, pointer, reason: waived.reason } : [],
  );
}

function recordEvent(event: EventVersion, exports: Exports, waivers: RecordedWaiver[]): EventRecord {
  const { id, version, schemaFile, typeName, status, sunset, successor, compatibility, owner, summary, channel } =
    event;
  return {
    id,
    version,
    file: schemaFile,
    typeName,
    status,
    sunset,
    successor,
    compatibility,
    owner,
    summary,
    channel,
    waivers: waivers.length > 0 ? waivers : undefined,
    exports,
    hash: schemaHash(event),
    schema: toSelfContainedSchema(event.graph),
  };
}
