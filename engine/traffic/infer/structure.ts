import type { Fields } from "../messages/message.ts";
import type { Evidence } from "./evidence.ts";

/** The part of JSON Schema that quicktype writes. Its property names are `fieldKey`s and `entriesKey`. */
export interface Structure {
  $ref?: string;
  anyOf?: Structure[];
  type?: string;
  items?: Structure;
  properties?: Record<string, Structure>;
  required?: string[];
}

export interface Structures {
  root: Structure;
  /** Follows a `$ref`. Objects of the same structure have one definition, wherever they are. */
  resolve(structure: Structure): Structure;
}

/** The prefix keeps keys such as `__proto__` and `$ref` from meaning something to quicktype. */
export function fieldKey(name: string): string {
  return `.${name}`;
}

/** A map is shown to quicktype as an object with an array of its values under this key. */
export const entriesKey = "*";

/** Has quicktype work out the types, unions, optional fields and repeated objects of the samples. */
export async function inferStructure(samples: unknown[], evidence: Evidence): Promise<Structures> {
  const { InputData, jsonInputForTargetLanguage, quicktype } = await import("quicktype-core");
  const input = jsonInputForTargetLanguage("schema");
  await input.addSource({ name: "Payload", samples: samples.map((sample) => outline(sample, evidence)) });
  const inputData = new InputData();
  inputData.addInput(input);
  // Its own guesses at strings and maps would rest on these few samples, and its formats are laxer than the validators'.
  const { lines } = await quicktype({
    inputData,
    lang: "schema",
    inferMaps: false,
    inferEnums: false,
    inferUuids: false,
    inferDateTimes: false,
    inferIntegerStrings: false,
    inferBooleanStrings: false,
    combineClasses: false,
  });
  const { definitions, ...root }: Structure & { definitions: Record<string, Structure> } = JSON.parse(lines.join("\n"));
  const resolve = (structure: Structure): Structure =>
    structure.$ref ? (definitions[structure.$ref.replace("#/definitions/", "")] as Structure) : structure;
  return { root, resolve };
}

/** The value's structure as JSON text, with blank scalars and no repeated items. */
function outline(value: unknown, evidence: Evidence): string {
  if (value === null || evidence.isAnything) return "null";
  if (typeof value === "string") return '""';
  if (typeof value === "number") return Number.isInteger(value) ? "0" : "0.5";
  if (typeof value !== "object") return "true";
  const list = (values: unknown[], inner: Evidence): string =>
    `[${[...new Set(values.map((item) => outline(item, inner)))].join()}]`;
  if (Array.isArray(value)) return list(value, evidence.items as Evidence);
  if (evidence.entries) return `{"${entriesKey}":${list(Object.values(value), evidence.entries)}}`;
  const members = Object.entries(value as Fields).map(
    ([key, member]) => `${JSON.stringify(fieldKey(key))}:${outline(member, evidence.fields.get(key) as Evidence)}`,
  );
  return `{${members.join()}}`;
}
