import type { PlannedFile } from "@eventwright/kit/generator";
import { commentLines } from "./model/comments.ts";
import { sharedPackage } from "./model/shared-package.ts";
import { packageFiles } from "./package-files.ts";
import type { SharedGroup } from "./shared-groups.ts";

/** None for a group of plain strings and numbers, which each event names by an alias. */
export function sharedFiles(group: SharedGroup, module: string): PlannedFile[] {
  const goPackage = sharedPackage(group);
  if (goPackage.declarations.length === 0) return [];
  const { path, packageName, definitions } = group;
  const source = definitions[0]?.key.replace(/#$/, "");
  const doc = commentLines(
    `Package ${packageName} holds the types of ${source}. Each event that uses them exports them, with their constants.`,
  );
  return packageFiles(goPackage, { module, path, packageName, doc });
}
