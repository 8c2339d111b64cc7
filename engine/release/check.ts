import type { Catalogue } from "@eventwright/model/catalogue";
import { configFile, goModule } from "@eventwright/model/layout";
import { type Baseline, ownBaseline } from "./baseline/baseline.ts";
import { highestBump } from "./changes/bump.ts";
import { labelOf, subjectOf } from "./changes/changes.ts";
import type { PendingChange } from "./changes/pending.ts";
import { type GateFinding, mergeFindings, verdictOf } from "./gate/finding.ts";
import { runGate } from "./gate/gate.ts";
import { planRelease } from "./plan.ts";
import type { CheckResult, EventChange } from "./result.ts";

export interface CheckOptions {
  /** A Git ref, or "npm". Default: the catalogue's own ledger. */
  against?: string;
}

/** Runs the gate, and says what the next release would be. It writes nothing. */
export async function checkCatalogue(catalogue: Catalogue, _options: CheckOptions = {}): Promise<CheckResult> {
  const baseline: Baseline = ownBaseline(catalogue);
  const gateFindings = runGate(catalogue, baseline);
  const plan = await planRelease(catalogue, baseline.ledger);
  // Advice on releasing a change that cannot be released would only distract.
  const advice = gateFindings.some(({ severity }) => severity === "error")
    ? []
    : [...plan.objections, ...plan.warnings, ...plan.pending.flatMap((change) => forcedMajor(change, catalogue))];
  const findings = mergeFindings(catalogue.root, [...gateFindings, ...advice]);
  return {
    verdict: verdictOf(findings),
    findings,
    changes: plan.pending.flatMap(eventChanges),
    releases: plan.versions,
  };
}

function eventChanges({ differences, notes }: PendingChange): EventChange[] {
  return differences.map((difference) => {
    const { type, owner } = subjectOf(difference);
    const kind = difference.before ? (difference.after ? "changed" : "removed") : "added";
    const bump = highestBump(notes.filter((note) => note.difference === difference));
    return { event: labelOf(difference), type, kind, owner, bump };
  });
}

const causesShown = 10;

/** A major release changes every Go import, so its author hears of it while it can still be avoided. */
function forcedMajor({ domain, packages, notes, since }: PendingChange, { config }: Catalogue): GateFinding[] {
  const forcing = notes.filter(({ forced }) => forced);
  const [first] = forcing;
  if (!first || !since || domain.events.length === 0) return [];
  const major =
    Number.parseInt(
      since.release.previous && domain.version.includes("-") ? since.release.previous : domain.version,
      10,
    ) + 1;
  const module = goModule(config, { name: domain.name, version: `${major}.0.0` }).name;
  const causes = forcing.map(({ forced }) => forced?.cause as string);
  const { before, after } = first.difference ?? {};
  return [
    {
      rule: "major-release",
      severity: "warning",
      origin: { file: after?.schemaFile ?? before?.file ?? configFile, pointer: "" },
      events: [...new Set(forcing.flatMap(({ difference }) => (difference ? labelOf(difference) : [])))],
      message: `Code written against ${packages.npm} ${domain.version} may stop compiling, so the next release is a major one, and every Go import moves to ${module}.`,
      details:
        causes.length > causesShown
          ? [...causes.slice(0, causesShown), `And ${causes.length - causesShown} more.`]
          : causes,
      fix: `To avoid that: ${first.forced?.avoid}`,
    },
  ];
}
