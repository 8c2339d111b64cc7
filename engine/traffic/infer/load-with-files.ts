import { cpSync, existsSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { loadCatalogue } from "@eventwright/catalogue/load-catalogue";
import { writeAtomically } from "@eventwright/generate/work-folder";
import type { Catalogue } from "@eventwright/model/catalogue";
import { configFile, schemasDirectory } from "@eventwright/model/layout";

/** The catalogue as it would be with these files, read from a copy. Throws an `InputError` if it would not load. */
export function loadWithFiles(root: string, files: Map<string, string>): Catalogue {
  const copy = mkdtempSync(join(tmpdir(), "eventwright-"));
  try {
    for (const path of [schemasDirectory, configFile].filter((one) => existsSync(join(root, one)))) {
      // Links are followed, so that writing in the copy cannot reach the original. Those that dangle are left out.
      cpSync(join(root, path), join(copy, path), { recursive: true, dereference: true, filter: existsSync });
    }
    for (const [file, text] of files) writeAtomically(join(copy, file), text);
    return loadCatalogue(copy);
  } finally {
    rmSync(copy, { recursive: true, force: true });
  }
}
