import type { Verdict } from "@eventwright/compat/finding";
import type { Problem } from "@eventwright/model/problem";

export type Bump = "patch" | "minor" | "major";

/** What `check` finds. It only ever gains keys. */
export interface CheckResult {
  /** `compatible` if no finding is an error, `unproven` if every error has that rule, and otherwise `breaking`. */
  verdict: Verdict;
  findings: CheckFinding[];
  /** The event versions that differ from the baseline. */
  changes: EventChange[];
  /** The versions that the changes lead to. */
  releases: PlannedVersion[];
}

export interface CheckFinding extends Problem {
  /** The event versions that it reaches, as `<id>@v<N>`. */
  events: string[];
  /** The declared consumers that read what it is about. */
  consumers: string[];
  direction?: "backward" | "forward";
  upgradeFirst?: "producers" | "consumers";
  /** For a break that is let through: why, and the release that did so, unless the waiver is new. */
  waived?: { reason: string; release?: string };
  /** For a break that is not: the entries under `waivers` that would let it through, each still without a reason. */
  waivers?: { file: string; version: string; rule: string; pointer: string; hash: string }[];
}

export interface EventChange {
  /** `<id>@v<N>` */
  event: string;
  /** The wire type. */
  type: string;
  kind: "added" | "changed" | "removed";
  owner?: string;
  /** What it asks of its package's version. */
  bump: Bump;
}

export interface PlannedVersion {
  domain: string;
  /** The npm package. The Go module has the same version. */
  package: string;
  /** Null before the first release. */
  from: string | null;
  to: string;
}
