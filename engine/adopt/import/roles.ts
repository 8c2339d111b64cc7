import { isPastTense } from "@eventwright/catalogue/past-tense";
import { canonicalJson, isJsonObject } from "@eventwright/model/json";
import { words } from "@eventwright/model/text";
import { schemaOfExample } from "./examples.ts";
import { compareRevisions, majorOf } from "./placement.ts";
import type { SourceFile } from "./source-files.ts";

/** Each older or repeated revision with the newest of its major version, and each alias with the newest of all. */
export function findSuperseded(schemas: SourceFile[]): Map<SourceFile, SourceFile> {
  const nameOf = (schema: SourceFile): string => schema.names.join("/");
  const majorVersionOf = (schema: SourceFile): string => `${nameOf(schema)} ${majorOf(schema)}`;
  const oldestFirst = schemas
    .filter(({ revision }) => revision.length > 0)
    .sort((a, b) => compareRevisions(a.revision, b.revision));
  const newestOfMajor = new Map(oldestFirst.map((schema) => [majorVersionOf(schema), schema]));
  const newestOfName = new Map(oldestFirst.map((schema) => [nameOf(schema), schema]));

  const superseded = new Map<SourceFile, SourceFile>();
  for (const schema of schemas) {
    if (schema.revision.length === 0 && !schema.isAlias) continue;
    const newest = schema.isAlias ? newestOfName.get(nameOf(schema)) : newestOfMajor.get(majorVersionOf(schema));
    if (!newest || newest === schema) continue;
    const isOlder = compareRevisions(schema.revision, newest.revision) < 0;
    if (isOlder || canonicalJson(schema.value) === canonicalJson(newest.value)) superseded.set(schema, newest);
  }
  return superseded;
}

/** The schemas that describe an event. The rest are parts of others. `referenced` are the files that another names. */
export function findEvents(schemas: SourceFile[], others: SourceFile[], referenced: Set<string>): SourceFile[] {
  const examples = others.filter(({ isExample }) => isExample);
  const withExample = new Set(examples.map((example) => schemaOfExample(example, schemas)));
  return schemas.filter((schema) => {
    if (schema.isShared || holdsOnlyDefinitions(schema)) return false;
    if (!referenced.has(schema.file)) return true;
    return schema.revision.length > 0 || withExample.has(schema) || isNamedAsFact(schema);
  });
}

/** `order-created` is an event even if `order-updated` builds on it. */
function isNamedAsFact({ names }: SourceFile): boolean {
  const [verb = "", subject] = words(names.at(-1) ?? "").reverse();
  return subject !== undefined && isPastTense(verb.toLowerCase());
}

const payloadKeywords = ["properties", "$ref", "allOf", "anyOf", "oneOf", "items", "enum", "additionalProperties"];

function holdsOnlyDefinitions({ value }: SourceFile): boolean {
  if (!isJsonObject(value) || !(value.$defs ?? value.definitions)) return false;
  return !payloadKeywords.some((keyword) => keyword in value);
}
