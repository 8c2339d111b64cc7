import { hashOf } from "@eventwright/model/hash";
import { stringifyJson } from "@eventwright/model/json";
import { toJsonSchema } from "@eventwright/model/json-schema";
import type { Definition } from "@eventwright/model/schema";
import { reachableFrom, referencesOf } from "@eventwright/model/subschemas";

const keys = new WeakMap<Definition, string | undefined>();
const outlines = new WeakMap<Definition, { hash: string; targets: Definition[] }>();

/** For a definition that reaches itself: a text that it shares with those of the same structure, whatever their names. */
export function recursionKey(definition: Definition): string | undefined {
  if (!keys.has(definition)) {
    const recursive = reachableFrom(referencesOf(definition)).has(definition);
    keys.set(definition, recursive ? structureOf(definition) : undefined);
  }
  return keys.get(definition);
}

function structureOf(root: Definition): string {
  const numbers = new Map([[root, 0]]);
  const lines: string[] = [];
  for (const definition of numbers.keys()) {
    const { hash, targets } = outlineOf(definition);
    for (const target of targets) if (!numbers.has(target)) numbers.set(target, numbers.size);
    lines.push(`${hash}${targets.map((target) => numbers.get(target))}`);
  }
  return hashOf(lines.join(" "));
}

function outlineOf(definition: Definition): { hash: string; targets: Definition[] } {
  let outline = outlines.get(definition);
  if (!outline) {
    const targets: Definition[] = [];
    const refTo = (target: Definition): string => String(targets.push(target));
    outline = { hash: hashOf(stringifyJson(toJsonSchema(definition.schema, { refTo, annotations: false }))), targets };
    outlines.set(definition, outline);
  }
  return outline;
}
