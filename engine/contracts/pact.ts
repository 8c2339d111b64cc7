import { readDataFile } from "@eventwright/catalogue/files/data-file";
import type { ProblemList } from "@eventwright/catalogue/problem-list";
import { isJsonObject, type Json, type JsonObject } from "@eventwright/model/json";
import { appendPointer } from "@eventwright/model/pointer";
import type { Origin } from "@eventwright/model/schema";
import type { EventUse, FieldUse } from "./consumer.ts";
import { type MatchingRule, matchersAt, readMatchingRules } from "./pact-matchers.ts";

const asObject = (value: Json | undefined): JsonObject => (isJsonObject(value) ? value : {});

/** What the messages of a Pact contract (v3 or v4) need. Its HTTP interactions are no concern of the catalogue. */
export function readPact(root: string, file: string, problems: ProblemList): EventUse[] {
  const pact = readDataFile(root, file, problems.items);
  if (pact === undefined) return [];
  const listKey = Array.isArray(asObject(pact).messages) ? "messages" : "interactions";
  const entries = asObject(pact)[listKey];
  const messages = [...(Array.isArray(entries) ? entries : []).map(asObject).entries()].filter(
    ([, entry]) => listKey === "messages" || entry.type === "Asynchronous/Messages",
  );
  if (messages.length === 0) {
    const fix = "Write it with Pact's message API, in version 3 or 4 of its specification.";
    problems.addForPath(file, "invalid-pact", "This is not a Pact contract with messages in it.", fix);
  }
  return messages.flatMap(([index, message]) => {
    const origin = { file, pointer: `/${listKey}/${index}` };
    const use = readMessage(message, listKey === "interactions", origin);
    if (use) return [use];
    const fix = 'Give its contents a "type" or an "event_type" beside "data", or its metadata a "ce_type".';
    problems.add(origin, "invalid-pact", "This message does not say which event it is.", fix);
    return [];
  });
}

function readMessage(message: JsonObject, isV4: boolean, origin: Origin): EventUse | undefined {
  const body = isV4 ? decodeBody(asObject(message.contents)) : message.contents;
  const bodyPointer = `${origin.pointer}/contents${isV4 ? "/content" : ""}`;
  const { body: bodyRules, content: contentRules } = asObject(message.matchingRules);
  const rules = readMatchingRules(bodyRules ?? contentRules);
  const fieldsOf = (payload: Json | undefined, at: string[]): FieldUse[] => {
    if (payload === undefined) return [];
    const isLoose = at.length > 0 && matchersAt(rules, []) !== undefined;
    return fieldsIn(payload, {
      rules,
      inBody: at,
      path: [],
      isLoose,
      origin: { ...origin, pointer: appendPointer(bodyPointer, ...at) },
    });
  };

  const headers = Object.entries(asObject(message.metadata ?? message.metaData));
  const [, binaryType] = headers.find(([name]) => /^ce[_-]type$/i.test(name)) ?? [];
  if (typeof binaryType === "string") return { name: binaryType, fields: fieldsOf(body, []), origin };

  const { type, event_type: plainType, event_version: version, data } = asObject(body);
  const name = plainType ?? type;
  if (typeof name !== "string") return undefined;
  const major = Number.parseInt(String(version).replace(/^v/, ""), 10);
  return { name, version: Number.isNaN(major) ? undefined : major, fields: fieldsOf(data, ["data"]), origin };
}

function decodeBody({ content, encoded }: JsonObject): Json | undefined {
  if (typeof content !== "string") return content;
  try {
    return JSON.parse(/^(?:true|base64)$/i.test(String(encoded)) ? Buffer.from(content, "base64").toString() : content);
  } catch {
    return content;
  }
}

interface Position {
  rules: MatchingRule[];
  /** The path in the message's body, and the path in the payload with `*` where any item or key will do. */
  inBody: string[];
  path: string[];
  /** A matcher above applies here too, so the example's value is only an example. */
  isLoose: boolean;
  origin: Origin;
}

const typeOfMatcher: Record<string, FieldUse["types"]> = {
  integer: ["integer"],
  decimal: ["decimal"],
  number: ["number"],
  boolean: ["boolean"],
  null: ["null"],
};

/** An example shows that a field is read, and as what. It does not show that it is required, or never null. */
function fieldsIn(example: Json, position: Position): FieldUse[] {
  const { rules, inBody, path, origin } = position;
  const kinds = matchersAt(rules, inBody);
  const isLoose = kinds ? !kinds.includes("equality") : position.isLoose;
  if (typeof example !== "object" || example === null) {
    const type =
      example === null
        ? "null"
        : typeof example === "bigint"
          ? "number"
          : (typeof example as "string" | "number" | "boolean");
    if (!isLoose)
      return [
        { path, types: [typeof example === "number" && example % 1 !== 0 ? "decimal" : type], value: example, origin },
      ];
    return [
      {
        path,
        types: kinds?.flatMap((kind) => (Object.hasOwn(typeOfMatcher, kind) && typeOfMatcher[kind]) || [type]) ?? [
          type,
        ],
        origin,
      },
    ];
  }
  const isArray = Array.isArray(example);
  const ignoresKeys = isArray ? isLoose : kinds?.some((kind) => /^(?:values|eachKey|eachValue)$/.test(kind));
  const members = Object.entries(example).flatMap(([key, member]) =>
    fieldsIn(member, {
      rules,
      isLoose,
      inBody: [...inBody, key],
      path: [...path, ignoresKeys ? "*" : key],
      origin: { ...origin, pointer: appendPointer(origin.pointer, key) },
    }),
  );
  return [{ path, types: [isArray ? "array" : "object"], isContainer: true, origin }, ...members];
}
