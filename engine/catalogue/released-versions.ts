import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { ledgerDirectory } from "@eventwright/model/layout";
import compare from "semver/functions/compare.js";
import valid from "semver/functions/valid.js";

/** A domain's versions in the ledger, oldest first. It reads only file names: the gate checks what is in them. */
export function releasedVersions(root: string, domain: string): string[] {
  const directory = join(root, ledgerDirectory, domain);
  if (!existsSync(directory)) return [];
  return readdirSync(directory)
    .filter((name) => name.endsWith(".json"))
    .map((name) => name.slice(0, -".json".length))
    .filter((version) => valid(version) === version)
    .sort(compare);
}
