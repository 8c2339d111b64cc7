import { createRequire } from "node:module";
import { canonicalJson, getKey, type Json, type JsonObject, setKey } from "@eventwright/model/json";
import type * as Jsonc from "jsonc-parser";
import { limits } from "./limits.ts";
import { narrowInteger, type Syntax } from "./syntax.ts";
import { notFinite, repeatedKey, type SyntaxFault, tooDeep } from "./syntax-fault.ts";

const jsonc = (): typeof Jsonc => createRequire(import.meta.url)("jsonc-parser");
const options = { allowTrailingComma: true };

/** JSON, with comments and trailing commas allowed. */
export const jsonSyntax: Syntax = {
  parse(text) {
    const value = parsePlain(text);
    return value === undefined ? parseCarefully(text) : { value, faults: [] };
  },

  offsets(text) {
    const tree = jsonc().parseTree(text, [], options);
    return (path) => {
      let node = tree;
      let offset = node?.offset ?? 0;
      for (const segment of path) {
        const member =
          node?.type === "array"
            ? node.children?.[Number(segment)]
            : node?.children?.find((property) => property.children?.[0]?.value === segment);
        if (!member) break;
        offset = member.offset;
        node = member.type === "property" ? member.children?.[1] : member;
      }
      return offset;
    };
  },

  set(text, path, value) {
    const { applyEdits, findNodeAtLocation, modify, parseTree } = jsonc();
    const tree = parseTree(text, [], options) as Jsonc.Node;
    const typedPath: Jsonc.JSONPath = [];
    for (const segment of path) {
      typedPath.push(findNodeAtLocation(tree, typedPath)?.type === "array" ? Number(segment) : segment);
    }
    return applyEdits(text, modify(text, typedPath, value, {}));
  },
};

/** The native parser is many times faster. Its result stands if it dropped no key and rounded no integer. */
function parsePlain(text: string): Json | undefined {
  let value: Json;
  try {
    value = JSON.parse(text);
  } catch {
    return undefined;
  }
  return countKeys(value, 0) === countColonsOutsideStrings(text) ? value : undefined;
}

/** NaN if the value needs the careful parser. */
function countKeys(value: Json, depth: number): number {
  if (typeof value === "number") return Math.abs(value) > Number.MAX_SAFE_INTEGER ? Number.NaN : 0;
  if (typeof value !== "object" || value === null) return 0;
  if (depth >= limits.depth) return Number.NaN;
  const members = Array.isArray(value) ? value : Object.values(value);
  let total = members === value ? 0 : members.length;
  for (const member of members) total += countKeys(member, depth + 1);
  return total;
}

function countColonsOutsideStrings(text: string): number {
  const [quote, backslash, colon] = [0x22, 0x5c, 0x3a];
  let total = 0;
  let inString = false;
  for (let index = 0; index < text.length; index++) {
    const code = text.charCodeAt(index);
    if (code === quote) inString = !inString;
    else if (code === backslash) index++;
    else if (code === colon && !inString) total++;
  }
  return total;
}

const explanations: Record<string, string> = {
  InvalidSymbol: "this is not a JSON value; strings and keys need double quotes",
  InvalidNumberFormat: "this number is malformed",
  PropertyNameExpected: "a key in double quotes is expected here",
  ValueExpected: "a value is expected here",
  ColonExpected: "a colon is expected here",
  CommaExpected: "a comma is missing before this",
  CloseBraceExpected: "a closing } is missing",
  CloseBracketExpected: "a closing ] is missing",
  EndOfFileExpected: "there is more text after the end of the value",
  UnexpectedEndOfComment: "this comment is never closed",
  UnexpectedEndOfString: "this string is never closed",
  InvalidEscapeCharacter: "this string has an unknown escape; write a backslash as \\\\",
  InvalidCharacter: "this string has a raw tab or control character; escape it",
};

function parseCarefully(text: string): { value: Json; faults: SyntaxFault[] } {
  const { visit, printParseErrorCode } = jsonc();
  const faults: SyntaxFault[] = [];
  const top: Json[] = [];
  const open: (Json[] | JsonObject)[] = [top];
  const repeats: { object: JsonObject; name: string; earlier: Json; offset: number }[] = [];
  let key = "";

  // What follows a syntax error is mostly its echo, so the first one ends the parse.
  const stopped = new Error();
  const stop = (fault: SyntaxFault): never => {
    faults.push(fault);
    throw stopped;
  };
  const add = (value: Json): void => {
    const parent = open.at(-1) as Json[] | JsonObject;
    if (Array.isArray(parent)) parent.push(value);
    else setKey(parent, key, value);
  };
  const begin = (container: Json[] | JsonObject, offset: number): void => {
    if (open.length > limits.depth) stop(tooDeep(offset));
    add(container);
    open.push(container);
  };

  const visitor: Jsonc.JSONVisitor = {
    onObjectBegin: (offset) => begin({}, offset),
    onArrayBegin: (offset) => begin([], offset),
    onObjectEnd: () => open.pop(),
    onArrayEnd: () => open.pop(),
    onObjectProperty(name, offset) {
      const object = open.at(-1) as JsonObject;
      const earlier = getKey(object, name);
      if (earlier !== undefined) repeats.push({ object, name, earlier, offset });
      key = name;
    },
    onLiteralValue(value, offset, length) {
      const spelling = text.slice(offset, offset + length);
      if (typeof value === "number" && !Number.isFinite(value)) stop(notFinite(spelling.slice(0, 40), offset));
      add(/^-?\d{16,}$/.test(spelling) ? narrowInteger(BigInt(spelling)) : value);
    },
    onError(code, offset) {
      const explanation = explanations[printParseErrorCode(code)] ?? "this cannot be read";
      stop({ rule: "invalid-json", offset, message: `Malformed JSON: ${explanation}.`, fix: "Mend the syntax here." });
    },
  };
  try {
    visit(text, visitor, options);
  } catch (error) {
    if (error !== stopped) throw error;
  }
  for (const { object, name, earlier, offset } of repeats) {
    if (canonicalJson(earlier) !== canonicalJson(object[name] as Json)) faults.push(repeatedKey(name, offset));
  }
  return { value: top[0] ?? null, faults };
}
