import { readDataFile } from "@eventwright/catalogue/files/data-file";
import type { Catalogue } from "@eventwright/model/catalogue";
import { isJsonObject } from "@eventwright/model/json";
import { npmPackage } from "@eventwright/model/layout";
import { InputError, type Problem } from "@eventwright/model/problem";
import gt from "semver/functions/gt.js";
import valid from "semver/functions/valid.js";
import type { Ledger } from "./ledger.ts";
import { releasePath } from "./release-file.ts";

/** No later release points at a domain's newest, so only its generated package can show that the file has gone. */
export function requireNewestReleases({ root, config, domains }: Catalogue, ledger: Ledger): void {
  const problems = domains.flatMap(({ name: domain }): Problem[] => {
    const { directory } = npmPackage(config, domain);
    const manifest = readDataFile(root, `${directory}/package.json`, []);
    const version = isJsonObject(manifest) && manifest.eventwright ? valid(String(manifest.version)) : null;
    if (!version || !gt(version, ledger.snapshots(domain).at(-1)?.release.version ?? "0.0.0")) return [];
    return [
      {
        rule: "ledger-gap",
        severity: "error",
        file: releasePath({ domain, version }),
        message: `${directory} is at ${version}, but the ledger has no such release.`,
        fix: "Restore this file from Git. If that version was never published, run:  eventwright generate",
      },
    ];
  });
  if (problems.length > 0) throw new InputError(problems);
}
