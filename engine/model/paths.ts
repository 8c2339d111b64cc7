import { relative, sep } from "node:path";

/** `path.relative`, with `/` on every system. */
export function relativePath(from: string, to: string): string {
  return relative(from, to).replaceAll(sep, "/");
}
