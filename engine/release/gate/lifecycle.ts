import { eventLabel } from "@eventwright/model/catalogue";
import type { Severity } from "@eventwright/model/problem";
import { today } from "@eventwright/model/today";
import { type Ledger, type ReleasedEvent, releaseLabel } from "../ledger/ledger.ts";
import type { Candidate } from "./candidate.ts";
import type { GateFinding } from "./finding.ts";

/** What a released wire type may not become. */
export function checkStatus(candidate: Candidate, ledger: Ledger): GateFinding[] {
  const { type, status, sunset, origin } = candidate;
  const promised = ledger.history(type).find((record) => record.status !== "draft");
  if (!promised) return [];
  const label = eventLabel(candidate);
  const finding = (severity: Severity, rule: string, message: string, fix: string): GateFinding[] => [
    { rule, severity, message, fix, origin, events: [label] },
  ];

  const last = ledger.live(type);
  if (!last) {
    const message = `The wire type "${type}" was retired after ${releaseLabel(promised.release)}, and stored events may still carry it.`;
    return finding("error", "wire-type-reused", message, `Give ${label} another version number or "type".`);
  }
  if (status === "draft") {
    const message = `${label} was released as ${promised.status} in ${releaseLabel(promised.release)}, so it cannot be a draft again.`;
    const fix = `Remove "status: draft", and try changes in v${candidate.nextVersion}:  eventwright new ${candidate.id}`;
    return finding("error", "returned-to-draft", message, fix);
  }
  if (sunset && last.sunset && sunset < last.sunset) {
    const message = `The sunset of ${label} moves forward from ${last.sunset} to ${sunset}.`;
    return finding("warning", "sunset-moved", message, "Make sure that its consumers can meet the earlier date.");
  }
  return [];
}

/** Judges a released wire type that is gone. The sunset that counts is the released one, which consumers have seen. */
export function checkRemoval(record: ReleasedEvent, candidates: Candidate[]): GateFinding[] {
  const { type, status, sunset, release } = record;
  if (status === "draft" || (sunset && sunset < today())) return [];
  const label = eventLabel(record);
  const common = { severity: "error" as const, events: [label] };

  const renamed = candidates.find((candidate) => eventLabel(candidate) === label);
  if (renamed) {
    const message = `The wire type of ${label} changes from "${type}" to "${renamed.type}", so consumers of ${releaseLabel(release)} no longer recognise it.`;
    const fix = `Set versions.v${record.version}.type to "${type}" in ${renamed.metadataFile}, and give the new type to a new version.`;
    return [{ ...common, rule: "wire-type-changed", origin: renamed.origin, message, fix }];
  }
  const origin = { file: record.file, pointer: "" };
  if (sunset) {
    const message = `${label} is gone, but its consumers were promised it until ${sunset}.`;
    return [
      { ...common, rule: "removed-before-sunset", origin, message, fix: "Restore it until that day has passed." },
    ];
  }
  return [
    {
      ...common,
      rule: "event-removed",
      origin,
      message: `${label} is gone, but it is in ${releaseLabel(release)} and no release has deprecated it.`,
      details: [
        `If its folder only moved, keep its wire type: set versions.v${record.version}.type to "${type}" in its event.yaml.`,
      ],
      fix: 'Restore it, release it with "status: deprecated" and a sunset, and delete it after that day.',
    },
  ];
}
