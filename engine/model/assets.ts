import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { compareText } from "./text.ts";

/** Set by `scripts/build.ts`: a hash of the built tool. Undefined when running from source. */
declare const BUILD_HASH: string | undefined;

export const buildHash: string | undefined = typeof BUILD_HASH === "string" ? BUILD_HASH : undefined;

/** The folder with the tool's package.json. */
export const toolDirectory: string = join(fileURLToPath(import.meta.url), buildHash ? "../.." : "../../..");

/**
 * The absolute path of a file in one of the tool's `templates/` or `runtime/` folders, given its path in the
 * repository. The build copies those folders, without their tests, to `dist/assets/`.
 */
export function assetPath(path: string): string {
  return join(toolDirectory, buildHash ? "dist/assets" : "", path);
}

export function readAsset(path: string): string {
  // Git may have checked the file out with CRLF.
  return readFileSync(assetPath(path), "utf8").replaceAll("\r\n", "\n");
}

/** Whether a file in an asset folder only serves its tests. */
export function isTestFile(path: string): boolean {
  return /(?:\.test\.ts|_test\.go)$|(?:^|[\\/])testdata(?:[\\/]|$)/.test(path);
}

/** The names of the files directly in an asset folder, without tests. */
export function listAssets(directory: string): string[] {
  return readdirSync(assetPath(directory), { withFileTypes: true })
    .filter((entry) => entry.isFile() && !isTestFile(entry.name))
    .map((entry) => entry.name)
    .sort(compareText);
}
