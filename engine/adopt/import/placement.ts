import { isDataFile } from "@eventwright/catalogue/files/data-file";
import { words } from "@eventwright/model/text";

/** What a file's path says about it. */
export interface PathFacts {
  /** Folder and file names, without versions, extensions and markers such as `schema` or `examples`. */
  names: string[];
  /** Major first. Empty if the path has no version. */
  revision: number[];
  isExample: boolean;
  isShared: boolean;
  /** It is `latest.json` or the like, which stands for a numbered version if there is one. */
  isAlias: boolean;
}

const version = /^v?(\d+(?:[.-]\d+){0,2})$/i;
const trailingVersion = /^(.+?)(?:[._-]v(\d+(?:[.-]\d+){0,2})|[._@-](\d+[.-]\d+[.-]\d+)|(?<=[a-z])V(\d+))$/;
const exampleFolder = /^(?:[a-z]+[-_])?(?:examples|samples|fixtures)$|^(?:example|sample|conformance)$/i;
const exampleMarker =
  /\.(?:examples?|samples?|payload)(?=$|[._-]?\d|\.)|(?:^(?:example|sample)|[_-]example)(?=$|[._-]?\d+$)/i;
const sharedFolder = /^_?(?:common|shared|definitions|defs|types|lib)$/i;
const alias = /^(?:latest|current)$/i;
const filler = /^(?:jsonschema|(?:[a-z]+-)?schemas|schema|index|)$/i;

export function readPath(file: string): PathFacts {
  const segments = file.replace(/\.(?:jsonc?|ya?ml)$/i, "").split("/");
  const fileName = segments.pop() as string;
  if (segments[0] === "events") segments.shift();
  const facts: PathFacts = {
    names: [],
    revision: [],
    isExample: exampleMarker.test(fileName) || segments.some((folder) => exampleFolder.test(folder)),
    isShared: segments.some((folder) => sharedFolder.test(folder)),
    isAlias: false,
  };
  const folders = segments.filter((folder) => !exampleFolder.test(folder));
  const ownName = fileName.replace(exampleMarker, "").replace(/\.schema(?=$|\.)/i, "");
  for (const segment of [...folders, ownName]) {
    const [, whole] = version.exec(segment) ?? [];
    const [, name = segment, ...trailing] = (whole ? undefined : trailingVersion.exec(segment)) ?? [];
    const revision = whole ?? trailing.find(Boolean);
    // In `examples/v2/1.json`, the 1 only numbers the example.
    if (revision && !(facts.isExample && /^\d+$/.test(segment) && segment === ownName)) {
      facts.revision = revisionOf(revision);
    }
    if (alias.test(name)) facts.isAlias = true;
    else if (!whole && !filler.test(name)) facts.names.push(name);
  }
  return facts;
}

/** A date says which revision is newer, but nothing of major versions. */
function revisionOf(text: string): number[] {
  const isDate = /^\d{4}([.-]?)\d\d\1\d\d$/.test(text);
  return isDate ? [1, Number(text.replace(/\D/g, ""))] : text.split(/[.-]/).map(Number);
}

export interface Defaults {
  /** Chosen by the user: they replace what the path says. */
  domain?: string;
  service?: string;
  /** For a path that names no domain. */
  fallbackDomain: string;
}

export const kebabCase = (text: string): string => words(text).join("-").toLowerCase();

/** The `<domain>/<service>/<event>` that a path's names stand for. */
export function eventIdOf(names: string[], defaults: Defaults): string {
  const withoutTld = (parts: string[]): string[] =>
    parts.length > 1 && /^(?:com|org|net|io|dev|co|ai|app|uk|de|nl|fr|eu)$/.test(parts[0] as string)
      ? parts.slice(1)
      : parts;
  const dotted = (names.at(-1) ?? "").split(".");
  let groups = withoutTld(names.slice(0, -1).flatMap((name) => name.split(".")));
  let event = dotted;
  if (groups.length === 0 && dotted.length > 1) {
    // `orders.checkout.order-created` spells out an id, while `user.updated` is one name that begins with its subject.
    const parts = dotted.length > 2 ? withoutTld(dotted) : dotted;
    groups = parts.slice(0, Math.min(2, parts.length - 1));
    event = parts.length > 2 ? parts.slice(2) : parts;
  }
  const domain = defaults.domain ?? (kebabCase(groups.shift() ?? "") || defaults.fallbackDomain);
  const service = defaults.service ?? (kebabCase(groups.join("-")) || "core");
  return `${domain}/${service}/${kebabCase(event.join("-"))}`;
}

export function compareRevisions(a: number[], b: number[]): number {
  return [0, 1, 2].map((index) => (a[index] ?? 0) - (b[index] ?? 0)).find((difference) => difference !== 0) ?? 0;
}

/** A catalogue has one file a major version. Versions before 1 count as revisions of it. */
export const majorOf = ({ revision }: PathFacts): number => revision[0] || 1;

/** Iglu's files have none. */
export const withExtension = (file: string): string => (isDataFile(file) ? file : `${file}.json`);
