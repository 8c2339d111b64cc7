import { posix, resolve, sep } from "node:path";
import { folderNameFault } from "@eventwright/catalogue/discover";
import { loadCatalogue } from "@eventwright/catalogue/load-catalogue";
import { InputError, inputError, type Problem } from "@eventwright/model/problem";
import { createFiles } from "../create-files.ts";
import { planImport } from "./plan.ts";

export interface ImportOptions {
  dryRun?: boolean;
  domain?: string;
  service?: string;
}

/** Copies what can be placed, and names the rest. Paths in the imported folder are shown as the user named it. */
export function importFolder(
  root: string,
  directory: string,
  { dryRun, domain, service }: ImportOptions,
): { files: { from: string; to: string }[]; created: number; problems: Problem[] } {
  for (const [flag, name] of Object.entries({ domain, service })) {
    const fault = name !== undefined && folderNameFault(name, flag === "domain");
    if (fault)
      throw inputError({
        rule: "invalid-name",
        message: `--${flag} cannot be ${JSON.stringify(name)}: ${fault}.`,
        fix: "Choose another name.",
      });
  }
  const plan = planImport(root, resolve(directory), { domain, service });
  if (plan.mapping.size + plan.problems.length === 0) {
    throw inputError({
      rule: "not-imported",
      message: `There is no JSON or YAML file to import in ${resolve(directory)}.`,
      fix: "Name the folder that holds the schemas.",
    });
  }
  const shown = (file: string): string => posix.join(directory.replaceAll(sep, "/"), file);
  const problems: Problem[] = plan.problems.map((problem) => ({ ...problem, file: shown(problem.file ?? "") }));
  const files = [...plan.mapping].map(([from, to]) => ({ from: shown(from), to }));
  if (dryRun) return { files, created: 0, problems };

  const { created } = createFiles(root, plan.files);
  const copies = new Map(files.map(({ from, to }) => [resolve(from), to]));
  for (const clash of files.length > 0 ? clashesWithCatalogue(root) : []) {
    // An original that lies in `schemas/` is now in the way.
    const copy = clash.file && copies.get(resolve(root, clash.file));
    problems.push(copy ? { ...clash, fix: `It is now copied to ${copy}, so delete this original.` } : clash);
  }
  return { files, created: created.length, problems };
}

/** An `$id` or a wire type that was already in use only shows once the files are together. */
function clashesWithCatalogue(root: string): Problem[] {
  try {
    loadCatalogue(root);
    return [];
  } catch (error) {
    if (error instanceof InputError) return error.problems;
    throw error;
  }
}
