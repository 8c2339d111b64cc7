import type { PlacedFinding } from "@eventwright/compat/compare";
import { eventLabel, type Mode } from "@eventwright/model/catalogue";
import type { Baseline } from "../baseline/baseline.ts";
import { findingsSince } from "../ledger/compare.ts";
import type { ReleasedEvent } from "../ledger/ledger.ts";
import { releasedGraph } from "../ledger/schemas.ts";
import type { Candidate } from "./candidate.ts";
import type { GateFinding } from "./finding.ts";

/** Compares a changed schema with its last release, and with each distinct other one. */
export function findBreaks(candidate: Candidate, baseline: Baseline): GateFinding[] {
  const last = baseline.ledger.live(candidate.type);
  const history = baseline.withLater.history(candidate.type).filter(({ status }) => status !== "draft");
  if (history.length === 0 || last?.hash === candidate.hash) return [];
  const mode = baseline.compatibilityOf(candidate);
  if (mode === "none") return [];

  const found = new Map<string, GateFinding>();
  for (const old of distinctSchemas(history, last)) {
    if (old.hash === candidate.hash) continue;
    // What is merely worth knowing about an older release was said when the next one was made.
    const fresh = findingsSince(old, candidate.graph(), mode, candidate.examples).filter(
      (finding) => (old === last || finding.severity === "error") && found.get(placeKey(finding))?.severity !== "error",
    );
    const inherited = last && old !== last && fresh.length > 0 ? breaksBetween(old, last, mode, candidate) : new Set();
    for (const finding of fresh) {
      const judged = inherited.has(breakKey(finding))
        ? waivedEarlier(finding, candidate, history)
        : applyWaivers(finding, candidate);
      const key = placeKey(finding);
      if (judged && (judged.severity === "error" || !found.has(key))) found.set(key, judged);
    }
  }
  return [...found.values()];
}

/** Identifies a finding among those of one new schema. */
function placeKey({ rule, pointer, direction, origin }: PlacedFinding): string {
  return JSON.stringify([rule, pointer, direction, origin.file, origin.pointer]);
}

/** Identifies a break across schemas. One value can break by two keywords or variants, which end their origins. */
function breakKey({ rule, pointer, direction, origin }: PlacedFinding): string {
  const part = /^(?:constraint|variant)-/.test(rule) ? origin.pointer.split("/").at(-1) : "";
  return JSON.stringify([rule, pointer, direction, part]);
}

/** One record a schema, the last release first. */
function distinctSchemas(history: ReleasedEvent[], last: ReleasedEvent | undefined): ReleasedEvent[] {
  const byHash = new Map(last && last.status !== "draft" ? [[last.hash, last]] : []);
  for (const record of history) if (!byHash.has(record.hash)) byHash.set(record.hash, record);
  return [...byHash.values()];
}

/**
 * Breaks that the last release already has are not this change's doing: a release waived them, or had a looser
 * setting, or the other release is one that this branch is behind.
 */
function breaksBetween(other: ReleasedEvent, last: ReleasedEvent, mode: Mode, { examples }: Candidate): Set<string> {
  const findings = findingsSince(other, releasedGraph(last), mode, examples);
  return new Set(findings.filter(({ severity }) => severity === "error").map(breakKey));
}

function waivedEarlier(
  finding: PlacedFinding,
  candidate: Candidate,
  history: ReleasedEvent[],
): GateFinding | undefined {
  for (const { waivers = [], release } of history) {
    const waiver = waivers.find(({ rule, pointer }) => rule === finding.rule && pointer === finding.pointer);
    if (waiver) return waived(finding, candidate, { reason: waiver.reason, release: release.version });
  }
  return undefined;
}

function applyWaivers(finding: PlacedFinding, candidate: Candidate): GateFinding {
  const { rule, pointer, severity } = finding;
  const { id, version, hash, nextVersion, metadataFile } = candidate;
  const events = [eventLabel(candidate)];
  if (severity !== "error") return { ...finding, events };
  const waivers = candidate.waivers.filter((waiver) => waiver.rule === rule && waiver.pointer === pointer);
  const waiver = waivers.find((one) => one.hash === hash);
  if (waiver) return waived(finding, candidate, { reason: waiver.reason });

  const undo = finding.fix?.replace(/\.$/, "") ?? "Undo the change";
  const mend = undo.includes(",") ? `${undo}. Or start` : `${undo}, or start`;
  return {
    ...finding,
    events,
    ...(waivers.length > 0 && { details: ["Its waiver is for another state of the schema, so it does not apply."] }),
    fix: `${mend} v${nextVersion}:  eventwright new ${id}`,
    waivers: [{ file: metadataFile, version: `v${version}`, rule, pointer, hash }],
  };
}

function waived({ fix: _, ...finding }: PlacedFinding, candidate: Candidate, by: GateFinding["waived"]): GateFinding {
  return { ...finding, severity: by?.release ? "note" : "warning", events: [eventLabel(candidate)], waived: by };
}
