import { generateType } from "json-schema-to-typescript/dist/src/generator.js";
import { DEFAULT_OPTIONS } from "json-schema-to-typescript/dist/src/index.js";
import type { AST, TInterfaceParam } from "json-schema-to-typescript/dist/src/types/AST.js";
import { escapeInvisible } from "../source.ts";

// json-schema-to-typescript prints the types. Its parser is passed over, because it names and merges schemas in its
// own way; so is its prettier pass, which would take longer than all the rest.

export type { AST };

/** A type, as the members of a union. None is `never`. */
export type Members = AST[];

export interface Property {
  key: string;
  required: boolean;
  members: Members;
  comment?: string;
}

const lineWidth = 120;
const plainProperty = { isIndexSignature: false, isPatternProperty: false, isUnreachableDefinition: false };

/** Text that is printed as it is. */
export function verbatim(text: string): AST {
  return { type: "REFERENCE", params: text };
}

/** On one line, and without parentheses. */
export function printInline(members: Members): string {
  return distinctTexts(members).join(" | ");
}

/** What follows `=` or `:`, with a line a member if it would not fit in the columns left. */
export function printAfter(columnsUsed: number, members: Members): string {
  const texts = distinctTexts(members);
  const line = ` ${texts.join(" | ")}`;
  if (texts.length === 1 || columnsUsed + line.length < lineWidth) return line;
  return texts.map((text) => `\n  | ${text}`).join("");
}

export function arrayOf(members: Members): AST {
  const texts = distinctTexts(members);
  return { type: "ARRAY", params: { type: "UNION", params: texts.map(verbatim) } };
}

/** An object type, with a line a property. `others` is the type of its index signature. */
export function printObject(properties: Property[], others?: Members): string {
  const params = properties.map(({ key, required, members, comment }): TInterfaceParam => {
    const type = printAfter(`  "${key}"?:`.length, members).replace(/^ /, "");
    return { ...plainProperty, keyName: key, isRequired: required, ast: { ...verbatim(type), comment } };
  });
  const body =
    params.length > 0 ? layOut(generateType({ type: "INTERFACE", params, superTypes: [] }, DEFAULT_OPTIONS)) : "";
  const head = "  [key: string]:";
  const signature = others ? `${head}${printAfter(head.length, others).replaceAll("\n", "\n  ")};\n` : "";
  return `{\n${body}${signature}}`;
}

/** The library leaves indentation and semicolons to prettier. */
function layOut(object: string): string {
  const lines = escapeInvisible(object)
    .replace(/^\/\*\*\n \* (.*)\n \*\/$/gm, "/** $1 */")
    .split("\n")
    .slice(1, -1);
  const body = lines.map((line, index) => {
    const endsProperty = !/^(?:\/\*\*| \*)/.test(line) && !lines[index + 1]?.startsWith("  | ");
    return `  ${line.trimEnd()}${endsProperty ? ";" : ""}\n`;
  });
  return body.join("");
}

function distinctTexts(members: Members): string[] {
  const texts = new Set(members.map(print));
  if (texts.has("unknown")) return ["unknown"];
  texts.delete("never");
  if (texts.delete("null")) texts.add("null");
  if (texts.delete("undefined")) texts.add("undefined");
  return texts.size === 0 ? ["never"] : [...texts];
}

function print(ast: AST): string {
  return ast.type === "REFERENCE" ? ast.params : escapeInvisible(generateType(ast, DEFAULT_OPTIONS));
}

/** With `VERBOSE` in the environment, the library logs every node to standard output, where our results go. */
export function quietly<T>(work: () => T): T {
  const verbose = process.env.VERBOSE;
  if (verbose === undefined) return work();
  delete process.env.VERBOSE;
  try {
    return work();
  } finally {
    process.env.VERBOSE = verbose;
  }
}
