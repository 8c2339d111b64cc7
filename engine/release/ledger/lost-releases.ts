import { join } from "node:path";
import { readDataFile } from "@eventwright/catalogue/files/data-file";
import { generatedPackages } from "@eventwright/generate/manifest";
import { isJsonObject } from "@eventwright/model/json";
import { InputError, type Problem } from "@eventwright/model/problem";
import gt from "semver/functions/gt.js";
import valid from "semver/functions/valid.js";
import type { Ledger } from "./ledger.ts";
import { releasePath } from "./release-file.ts";

const npmPackages = "packages/ts";

/** No later release points at a domain's newest, so only its generated package can show that the file has gone. */
export function requireNewestReleases(root: string, ledger: Ledger): void {
  const problems = generatedPackages(root, npmPackages).flatMap((domain): Problem[] => {
    const manifest = readDataFile(root, join(npmPackages, domain, "package.json"), []);
    const version = isJsonObject(manifest) ? valid(String(manifest.version)) : null;
    if (!version || !gt(version, ledger.snapshots(domain).at(-1)?.release.version ?? "0.0.0")) return [];
    return [
      {
        rule: "ledger-gap",
        severity: "error",
        file: releasePath({ domain, version }),
        message: `${npmPackages}/${domain} is at ${version}, but the ledger has no such release.`,
        fix: "Restore this file from Git. If that version was never published, run:  eventwright generate",
      },
    ];
  });
  if (problems.length > 0) throw new InputError(problems);
}
