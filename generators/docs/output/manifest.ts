import { createHash } from "node:crypto";

/** A line for each file that we wrote, with its hash. A file that no longer matches is someone's work, and is kept. */
export const manifestName = ".eventwright-site";

const header = "# The files that eventwright docs wrote here. It replaces and removes no others.";
const hashLength = 32;

export interface Entry {
  hash: string;
  path: string;
}

export function entryOf(path: string, contents: Uint8Array): Entry {
  return { hash: createHash("sha256").update(contents).digest("hex").slice(0, hashLength), path };
}

export function manifestText(entries: Entry[]): string {
  return `${[header, ...entries.map(({ hash, path }) => `${hash} ${path}`)].join("\n")}\n`;
}

/** Undefined if the text is not a manifest. Anyone can edit one, so a line that leads elsewhere is passed over. */
export function parseManifest(text: string): Entry[] | undefined {
  const [first, ...lines] = text.split(/\r?\n/);
  if (first !== header) return undefined;
  return lines
    .map((line) => ({ hash: line.slice(0, hashLength), path: line.slice(hashLength + 1) }))
    .filter(({ path }) => path.split("/").every((segment) => /^\.?[\w-][\w.-]*$/.test(segment)));
}
