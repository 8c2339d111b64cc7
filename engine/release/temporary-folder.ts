import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

/** An empty folder outside the catalogue. The caller removes it. */
export function temporaryFolder(): { path: string; remove(): void } {
  const path = mkdtempSync(join(tmpdir(), "eventwright-"));
  return { path, remove: () => rmSync(path, { recursive: true, force: true }) };
}
