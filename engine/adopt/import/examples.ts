import { type ParsedPath, posix } from "node:path";
import { schemasDirectory } from "@eventwright/model/layout";
import { compareRevisions, kebabCase, withExtension } from "./placement.ts";
import type { Places } from "./places.ts";
import type { SourceFile } from "./source-files.ts";

/** Gives each example, and each README or `event.yaml` that is about one event, a place in that event's folder. */
export function placeAttachments(
  examples: SourceFile[],
  companions: string[],
  events: SourceFile[],
  places: Places,
): { attachments: string[]; strays: string[] } {
  const placeOf = (schema?: SourceFile): ParsedPath | undefined => {
    const destination = schema && places.mapping.get(schema.file);
    return destination ? posix.parse(posix.relative(schemasDirectory, destination)) : undefined;
  };
  const strays: string[] = [];
  for (const example of examples) {
    const schema = schemaOfExample(example, events);
    const place = placeOf(schema);
    if (!schema || !place || isMeantToFail(example, schema)) {
      strays.push(example.file);
      continue;
    }
    const folder = `${place.dir}/examples/${place.name}`;
    const file = withExtension(example.file);
    const short = `${folder}/${posix.basename(file)}`;
    places.add(example.file, places.isTaken(short) ? `${folder}/${file.replaceAll("/", "-")}` : short);
  }
  for (const companion of companions) {
    const beside = events.filter(({ file }) => file.startsWith(`${posix.dirname(companion)}/`));
    const place = isOneEvent(beside) && placeOf(beside[0]);
    if (place) places.add(companion, `${place.dir}/${/\.md$/i.test(companion) ? "README.md" : "event.yaml"}`);
  }
  const attachments = [...examples.map(({ file }) => file), ...companions].filter((file) => places.mapping.has(file));
  return { attachments, strays };
}

/** Test suites keep payloads that must be rejected beside those that must pass. An event may have the word in its name. */
function isMeantToFail(example: SourceFile, schema: SourceFile): boolean {
  return wordsOf([example.file]).includes("invalid") && !wordsOf([schema.file]).includes("invalid");
}

const isOneEvent = (schemas: SourceFile[]): boolean => new Set(schemas.map(({ names }) => names.join("/"))).size === 1;

/** The event's schema that an example belongs to, going by their paths. */
export function schemaOfExample(example: SourceFile, schemas: SourceFile[]): SourceFile | undefined {
  const named = bestNamed(example, schemas);
  const candidates = named.length > 0 ? named : inNearestFolder(example, schemas);
  if (!isOneEvent(candidates)) return undefined;
  const [major] = example.revision;
  // `paid.example.json` goes with `paid.json`, even if `paid.v2.json` is there too.
  const unnumbered = candidates.find(({ revision }) => revision.length === 0);
  if (major === undefined && unnumbered) return unnumbered;
  return candidates
    .filter(({ revision }) => major === undefined || (revision[0] ?? 1) === major)
    .sort((a, b) => compareRevisions(b.revision, a.revision))[0];
}

const wordsOf = (names: string[]): string[] => kebabCase(names.join("-")).split("-");

/** Schemas whose name the example's path begins with, in whole words and whatever the punctuation. The longest wins. */
function bestNamed(example: SourceFile, schemas: SourceFile[]): SourceFile[] {
  // The example may lie under folders that the schema does not, and the other way round.
  const beginnings = new Set<string>();
  for (const start of example.names.keys()) {
    let text = "";
    for (const word of wordsOf(example.names.slice(start))) {
      text += word;
      beginnings.add(text);
    }
  }
  const scores = schemas.map((schema) => suffixesOf(schema).find((suffix) => beginnings.has(suffix))?.length ?? 0);
  const best = Math.max(1, ...scores);
  return schemas.filter((_, index) => scores[index] === best);
}

const suffixCache = new WeakMap<SourceFile, string[]>();

function suffixesOf(schema: SourceFile): string[] {
  let suffixes = suffixCache.get(schema);
  if (!suffixes) {
    suffixes = schema.names.map((_, start) => wordsOf(schema.names.slice(start)).join(""));
    suffixCache.set(schema, suffixes);
  }
  return suffixes;
}

function inNearestFolder(example: SourceFile, schemas: SourceFile[]): SourceFile[] {
  if (!example.isExample) return [];
  for (let folder = posix.dirname(example.file); ; folder = posix.dirname(folder)) {
    const below = schemas.filter(({ file }) => folder === "." || file.startsWith(`${folder}/`));
    if (below.length > 0 || folder === ".") return below;
  }
}
