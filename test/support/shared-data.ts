import { existsSync } from "node:fs";
import { join, resolve } from "node:path";
import { folderWith, readFiles, repository } from "./project.ts";

/** Third-party test data, which is kept out of this repository. `docs/contributing.md` says what it holds. */
export const sharedData = resolve(repository, process.env.EVENTWRIGHT_DATA ?? "../shared");

if (!existsSync(join(sharedData, "catalogues"))) {
  throw new Error(`The conformance data is not in ${sharedData}. See docs/contributing.md, or set EVENTWRIGHT_DATA.`);
}

export const sharedCatalogues = ["cdevents", "octokit", "iglu"] as const;

/** A writable copy. The files are rewritten, because a plain copy would keep them read-only. */
export function sharedCatalogue(name: (typeof sharedCatalogues)[number]): string {
  return folderWith(readFiles(join(sharedData, "catalogues", name)));
}
