import type { Catalogue } from "@eventwright/model/catalogue";
import { goModule } from "@eventwright/model/layout";
import inc from "semver/functions/inc.js";
import { fileOf, labelOf } from "../changes/changes.ts";
import type { PendingChange } from "../changes/pending.ts";
import { type Ledger, releaseLabel } from "../ledger/ledger.ts";
import type { GateFinding } from "./finding.ts";

const causesShown = 10;

/** A major release changes every Go import, so its author hears of it while it can still be avoided. */
export function forcedMajor({ domain, notes }: PendingChange, { config }: Catalogue, ledger: Ledger): GateFinding[] {
  const last = ledger.baseline(domain.name)?.release;
  const forcing = notes.filter(({ forced }) => forced);
  const [first] = forcing;
  if (!first || !last || domain.events.length === 0) return [];

  const module = goModule(config, { name: domain.name, version: inc(last.version, "major") as string }).name;
  const goMoves = config.targets.includes("go") ? `, and every Go import moves to ${module}` : "";
  const causes = forcing.slice(0, causesShown).map(({ forced }) => forced?.cause as string);
  return [
    {
      rule: "major-release",
      severity: "warning",
      origin: { file: fileOf(first.difference), pointer: "" },
      events: [...new Set(forcing.flatMap(({ difference }) => (difference ? labelOf(difference) : [])))],
      message: `Code written against ${releaseLabel(last)} may stop compiling, so the next release is a major one${goMoves}.`,
      details: forcing.length > causesShown ? [...causes, `And ${forcing.length - causesShown} more.`] : causes,
      fix: `To avoid that: ${first.forced?.avoid}`,
    },
  ];
}
