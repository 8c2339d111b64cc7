import type { Catalogue } from "@eventwright/model/catalogue";
import { configFile } from "@eventwright/model/layout";
import maxSatisfying from "semver/ranges/max-satisfying.js";
import { allDomains, packageNames } from "../changes/changes.ts";
import type { GateFinding } from "../gate/finding.ts";
import { Ledger } from "../ledger/ledger.ts";
import type { Release } from "../ledger/release-file.ts";
import { Registry } from "../registry.ts";
import { type Baseline, baselineOf } from "./baseline.ts";
import { publishedRelease } from "./published.ts";

/** The last published tarball of each package, pre-releases aside. The ledger only adds the domains that are gone. */
export async function npmBaseline(catalogue: Catalogue, ledger: Ledger): Promise<Baseline> {
  const registry = new Registry(catalogue);
  const releases: Release[] = [];
  const findings: GateFinding[] = [];
  try {
    for (const { name: domain } of allDomains(catalogue, ledger)) {
      const packages = packageNames(catalogue.config, domain);
      const version = maxSatisfying(await registry.versions(packages.npm), "*");
      if (version) releases.push(await publishedRelease(registry, { domain, version, packages }));
      else findings.push(neverPublished(packages.npm, ledger.baseline(domain)?.release));
    }
  } finally {
    registry.close();
  }
  return { ...baselineOf("the registry", new Ledger(releases)), findings };
}

function neverPublished(name: string, recorded: Release | undefined): GateFinding {
  const common = { rule: "never-published", origin: { file: configFile, pointer: "/npm" }, events: [] };
  const message = `The registry answers that ${name} was never published, so nothing was compared with it.`;
  if (!recorded) return { ...common, severity: "note", message };
  const fix = `The ledger has ${recorded.version}. Publish it, or log in: a registry hides private packages from strangers.`;
  return { ...common, severity: "warning", message, fix };
}
