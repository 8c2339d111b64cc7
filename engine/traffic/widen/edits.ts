import { canonicalJson, getKey, isJsonObject, type Json, stringifyJson } from "@eventwright/model/json";
import { applyEdits, findNodeAtLocation, modify, type Node, parseTree } from "jsonc-parser";
import { parseDocument } from "yaml";

/** A value that is added, replaced or removed. */
export interface Edit {
  path: string[];
  before?: Json;
  after?: Json;
}

/** The edits that turn one value into the other. Lists of schemas only ever grow, so they are compared by position. */
export function editsBetween(before: Json | undefined, after: Json | undefined, path: string[]): Edit[] {
  if (isJsonObject(before) && isJsonObject(after)) {
    const keys = new Set([...Object.keys(after), ...Object.keys(before)]);
    return [...keys].flatMap((key) => editsBetween(getKey(before, key), getKey(after, key), [...path, key]));
  }
  if (Array.isArray(before) && Array.isArray(after) && before.length <= after.length && before.some(isJsonObject)) {
    return after.flatMap((item, index) => editsBetween(before[index], item, [...path, String(index)]));
  }
  const isSame = before !== undefined && after !== undefined && canonicalJson(before) === canonicalJson(after);
  return isSame ? [] : [{ path, before, after }];
}

export function isYaml(file: string): boolean {
  return /\.ya?ml$/i.test(file);
}

/** The text of a JSON or YAML file after the edits, with its comments and layout kept. */
export function editText(file: string, text: string, edits: Edit[]): string {
  if (!isYaml(file)) return edits.reduce(editJson, text);
  const document = parseDocument(text, { intAsBigInt: true });
  for (const { path, after } of edits) {
    if (after === undefined) document.deleteIn(path);
    else document.setIn(path, document.createNode(after, { flow: isPlainList(after) }));
  }
  return document.toString({ lineWidth: 0, flowCollectionPadding: false });
}

function editJson(text: string, { path, after }: Edit): string {
  const tree = parseTree(text, [], { allowTrailingComma: true }) as Node;
  const typedPath: (string | number)[] = [];
  for (const segment of path)
    typedPath.push(findNodeAtLocation(tree, typedPath)?.type === "array" ? Number(segment) : segment);

  const node = findNodeAtLocation(tree, typedPath);
  if (node && after !== undefined && (isPlainList(after) || typeof after !== "object")) {
    // The library would put each item of a list on a line of its own.
    const written = Array.isArray(after)
      ? `[${after.map((item) => stringifyJson(item)).join(", ")}]`
      : stringifyJson(after);
    return applyEdits(text, [{ offset: node.offset, length: node.length, content: written }]);
  }
  const indent = /^[ \t]+/m.exec(text)?.[0] ?? "  ";
  const formattingOptions = { insertSpaces: !indent.includes("\t"), tabSize: indent.length, eol: "\n" };
  return applyEdits(text, modify(text, typedPath, after, { formattingOptions }));
}

function isPlainList(value: Json): boolean {
  return Array.isArray(value) && !value.some(isJsonObject);
}
