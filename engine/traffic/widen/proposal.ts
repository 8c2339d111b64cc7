import { posix } from "node:path";
import { readDataFile, readTextFile } from "@eventwright/catalogue/files/data-file";
import type { EventVersion } from "@eventwright/model/catalogue";
import { getKey, isJsonObject, type Json, type JsonObject, stringifyJson } from "@eventwright/model/json";
import { toJsonSchema, toSelfContainedSchema } from "@eventwright/model/json-schema";
import { pointerSegments } from "@eventwright/model/pointer";
import type { Definition, SchemaGraph } from "@eventwright/model/schema";
import { reachableFrom } from "@eventwright/model/subschemas";
import { stringify } from "yaml";
import { loadWithFiles } from "../infer/load-with-files.ts";
import { type Edit, editsBetween, editText, isYaml } from "./edits.ts";
import { fingerprint } from "./fingerprint.ts";

export interface Proposal {
  /** The new text of the event's schema file, and what the catalogue makes of it. */
  text: string;
  graph: SchemaGraph;
  /** The keywords that change, each with the file that has it today. */
  changes: (Edit & { file: string })[];
  /** The file could not be edited in place, and is written anew as one self-contained document. */
  isRewritten: boolean;
}

/** Writes a widened graph into the event's own file. Other events read the shared files, so those stay as they are. */
export function propose(root: string, event: EventVersion, widened: SchemaGraph): Proposal {
  const file = event.schemaFile;
  const load = (text: string): SchemaGraph => {
    const { events } = loadWithFiles(root, new Map([[file, text]]));
    return (events.find(({ schemaFile }) => schemaFile === file) as EventVersion).graph;
  };
  const originals = new Map([...event.graph.names.keys()].map((definition) => [definition.key, definition]));
  const address = (definition: Definition): string => addressOf(definition, file);
  const editsOf = ({ key, schema }: Definition, refTo = address): Edit[] => {
    const before = toJsonSchema((originals.get(key) as Definition).schema, { refTo: address });
    return editsBetween(before, toJsonSchema(schema, { refTo }), pointerSegments(schema.origin.pointer));
  };
  const definitions = [...widened.names.keys()];
  const changes = definitions.flatMap((one) => editsOf(one).map((edit) => ({ ...edit, file: one.schema.origin.file })));

  const isOwn = ({ schema }: Definition): boolean => schema.origin.file === file;
  const changed = definitions.filter((definition) => !isOwn(definition) && editsOf(definition).length > 0);
  const copied = definitions.filter((one) => !isOwn(one) && changed.some((other) => reachableFrom([one]).has(other)));
  const paths = pathsForCopies(readDataFile(root, file, []), copied, widened);
  const refTo = (definition: Definition): string =>
    paths.has(definition) ? `#/${paths.get(definition)?.join("/")}` : address(definition);
  const edits = [
    ...definitions.filter(isOwn).flatMap((definition) => editsOf(definition, refTo)),
    ...[...paths].map(([{ schema }, path]) => ({ path, after: toJsonSchema(schema, { refTo }) })),
  ];
  try {
    const text = editText(file, readTextFile(root, file, []) as string, edits);
    const graph = load(text);
    if (fingerprint(graph.root.schema) === fingerprint(widened.root.schema))
      return { text, graph, changes, isRewritten: false };
  } catch {
    // The edits are in the terms of draft 2020-12, which an older dialect's tuples or a YAML alias do not fit.
  }
  const text = rewrite(root, file, widened);
  return { text, graph: load(text), changes, isRewritten: true };
}

function addressOf({ schema: { origin } }: Definition, from: string): string {
  const path = origin.file === from ? "" : posix.relative(posix.dirname(from), origin.file);
  return encodeURI(path + (origin.pointer || !path ? `#${origin.pointer}` : ""));
}

function pathsForCopies(
  document: Json | undefined,
  copied: Definition[],
  { names }: SchemaGraph,
): Map<Definition, string[]> {
  const fields = isJsonObject(document) ? document : {};
  const keyword =
    !fields.$defs && (fields.definitions || /draft-0/.test(String(fields.$schema))) ? "definitions" : "$defs";
  const existing = (fields[keyword] ?? {}) as JsonObject;
  return new Map(
    copied.map((definition) => {
      let name = names.get(definition) as string;
      while (getKey(existing, name) !== undefined) name = `Wider${name}`;
      return [definition, [keyword, name]];
    }),
  );
}

function rewrite(root: string, file: string, graph: SchemaGraph): string {
  const old = readDataFile(root, file, []);
  const id = isJsonObject(old) ? (old.$id ?? old.id) : undefined;
  const { $schema, ...rest } = toSelfContainedSchema(graph);
  const document = { $schema, ...(typeof id === "string" && { $id: id }), ...rest };
  return isYaml(file) ? stringify(document, { aliasDuplicateObjects: false }) : `${stringifyJson(document, 2)}\n`;
}
