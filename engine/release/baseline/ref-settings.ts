import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { discoverFiles, isInside } from "@eventwright/catalogue/discover";
import { ProblemList } from "@eventwright/catalogue/problem-list";
import { readConfig } from "@eventwright/catalogue/settings/config";
import { readMetadata } from "@eventwright/catalogue/settings/metadata";
import type { Compatibility } from "@eventwright/model/catalogue";
import { schemasDirectory } from "@eventwright/model/layout";
import { readTree } from "../git.ts";
import { temporaryFolder } from "../temporary-folder.ts";

const settingsFile = /(?:^eventwright|\/service|\/event)\.ya?ml$/i;
const schemaFile = /^schemas\/[^/.][^/]*\/[^/]+\/[^/]+\/v\d+\.\w+$/i;

/**
 * Each wire type's compatibility in a commit, as the loader would find it. Only the names of schemas matter to that,
 * so they are laid out empty. A settings file with a fault counts as absent: a branch must be able to mend it.
 */
export function compatibilityInTree(root: string, tree: Map<string, string>): Map<string, Compatibility> {
  const paths = [...tree.keys()].filter((path) => settingsFile.test(path) || schemaFile.test(path));
  const settings = readTree(
    root,
    tree,
    paths.filter((path) => settingsFile.test(path)),
  );
  const folder = temporaryFolder();
  try {
    mkdirSync(join(folder.path, schemasDirectory));
    for (const path of paths.filter((one) => isInside(folder.path, join(folder.path, one)))) {
      mkdirSync(dirname(join(folder.path, path)), { recursive: true });
      writeFileSync(join(folder.path, path), settings.get(path) ?? "");
    }
    const problems = new ProblemList();
    const config = readConfig(folder.path, problems);
    const events = readMetadata(folder.path, discoverFiles(folder.path, problems).events, config, problems);
    return new Map(events.map(({ event }) => [event.type, event.compatibility]));
  } finally {
    folder.remove();
  }
}
