import type { Problem } from "@eventwright/model/problem";
import { count } from "@eventwright/model/text";
import type { CheckFinding, CheckResult, PlannedVersion } from "@eventwright/release/result";

const eventsShown = 12;

/** A finding with the events that it reaches and its waivers, as lines that every format can print. */
export function findingAsProblem(finding: CheckFinding): Problem {
  const { details = [], fix, ...problem } = finding;
  const lines = [...details, ...reachLines(finding), waivedLine(finding), fix, ...waiverLines(finding)];
  return { ...problem, details: lines.filter((line) => line !== undefined) };
}

/** Unless the file already says which event it is. */
export function reachLines({ events, file }: CheckFinding): string[] {
  const [first] = events;
  if (!first) return [];
  if (events.length === 1) return file?.includes(`/${first.replace("@", "/")}.`) ? [] : [`It reaches ${first}.`];
  const rest = events.length > eventsShown ? [`and ${events.length - eventsShown} more`] : [];
  const listed = [...events.slice(0, eventsShown), ...rest].map((line) => `  ${line}`);
  return [`It reaches ${events.length} event versions:`, ...listed];
}

export function waivedLine({ waived }: CheckFinding): string | undefined {
  return waived && `Waived${waived.release ? ` in ${waived.release}` : ""}: ${waived.reason}`;
}

/** YAML to paste, for the first event. The empty reason is refused until somebody fills it in. */
export function waiverLines({ waivers = [] }: CheckFinding): string[] {
  const [first] = waivers;
  if (!first) return [];
  const entries = waivers
    .filter(({ file }) => file === first.file)
    .map(
      ({ version, rule, pointer, hash }) =>
        `  - { version: ${version}, rule: ${rule}, pointer: ${JSON.stringify(pointer)}, hash: "${hash}", reason: "" }`,
    );
  const rest = waivers.length - entries.length;
  return [
    `To release it anyway, give a reason under "waivers:" in ${first.file}:`,
    ...entries,
    ...(rest > 0 ? [`It needs ${count(rest, "more waiver")}, which --format json lists.`] : []),
  ];
}

export function verdictLine({ verdict, findings, changes }: CheckResult): string {
  const errors = findings.filter(({ severity }) => severity === "error").length;
  if (verdict === "breaking") return `Breaking: ${count(errors, "error")}.`;
  if (verdict === "unproven") return `Unproven: ${count(errors, "change")} could not be proved safe.`;
  const waived = findings.filter((finding) => finding.waived).length;
  const lead = waived > 0 ? `Compatible, apart from ${count(waived, "waived break")}` : "Compatible";
  if (changes.length === 0) return `${lead}: no event has changed since its last release.`;
  const tally = ["added", "changed", "removed"].flatMap((kind) => {
    const amount = changes.filter((change) => change.kind === kind).length;
    return amount > 0 ? `${count(amount, "event version")} ${kind}` : [];
  });
  return `${lead}: ${tally.join(", ")}.`;
}

export function versionLines(releases: PlannedVersion[]): string[] {
  return releases.map((release) => `  ${release.package}  ${release.from ?? "new"} → ${release.to}`);
}
