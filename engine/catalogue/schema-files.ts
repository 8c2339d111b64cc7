import { resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { relativePath } from "@eventwright/model/paths";
import type { Problem } from "@eventwright/model/problem";
import { readDataFile } from "./files/data-file.ts";
import type { SchemaSource } from "./schema/registry.ts";

export function readSchemaSource(root: string, file: string, problems: Problem[]): SchemaSource | undefined {
  const value = readDataFile(root, file, problems);
  return value === undefined ? undefined : { file, url: pathToFileURL(resolve(root, file)).href, value };
}

/** The path from the root, with `/`, that a `file:` URL names. Undefined for any other URL. */
export function fileAt(root: string, url: string): string | undefined {
  try {
    return relativePath(root, fileURLToPath(url));
  } catch {
    return undefined;
  }
}
