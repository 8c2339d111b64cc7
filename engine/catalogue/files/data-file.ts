import { readFileSync, statSync } from "node:fs";
import { resolve } from "node:path";
import type { Json } from "@eventwright/model/json";
import { pointerSegments } from "@eventwright/model/pointer";
import type { Location, Problem } from "@eventwright/model/problem";
import type { Origin } from "@eventwright/model/schema";
import { decodeText } from "./decode.ts";
import { jsonSyntax } from "./json-syntax.ts";
import { limits } from "./limits.ts";
import type { Syntax } from "./syntax.ts";
import { yamlSyntax } from "./yaml-syntax.ts";

export function isDataFile(file: string): boolean {
  return /\.(?:jsonc?|ya?ml)$/i.test(file);
}

function syntaxOf(file: string): Syntax {
  return /\.ya?ml$/i.test(file) ? yamlSyntax : jsonSyntax;
}

/** Reads a user's text file in whatever Unicode encoding it has, or adds a problem and returns undefined. */
export function readTextFile(root: string, file: string, problems: Problem[]): string | undefined {
  const fail = (rule: string, message: string, fix: string, before = ""): undefined => {
    problems.push({ rule, severity: "error", file, ...positionOf(before, before.length), message, fix });
  };
  let bytes: Buffer;
  try {
    const path = resolve(root, file);
    const stats = statSync(path);
    if (stats.isDirectory()) return fail("unreadable-file", "This is a folder, not a file.", "Name a file.");
    if (stats.size > limits.fileBytes) {
      const message = `This file is larger than the limit of ${limits.fileBytes / 2 ** 20} MiB.`;
      return fail("limit-exceeded", message, "Split it into files that refer to each other with $ref.");
    }
    bytes = readFileSync(path);
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    return code === "ENOENT"
      ? fail("unreadable-file", "There is no such file.", "Check the path.")
      : fail("unreadable-file", `This file cannot be read (${code}).`, "Check its permissions.");
  }
  const { text, fault } = decodeText(bytes);
  return fault ? fail("invalid-encoding", fault, "Save the file as UTF-8.", text) : text;
}

/** Reads a JSON or YAML file, or adds its problems and returns undefined. */
export function readDataFile(root: string, file: string, problems: Problem[]): Json | undefined {
  const text = readTextFile(root, file, problems);
  if (text === undefined) return undefined;
  const { value, faults } = syntaxOf(file).parse(text);
  for (const { offset, ...fault } of faults.slice(0, 20)) {
    problems.push({ ...fault, severity: "error", file, ...positionOf(text, offset) });
  }
  return faults.length === 0 ? value : undefined;
}

/** The text of a JSON or YAML file with the string at a pointer set, and its comments and layout kept. */
export function setInText(file: string, text: string, pointer: string, value: string): string {
  return syntaxOf(file).set(text, pointerSegments(pointer), value);
}

export type Locator = (origin: Origin) => Location;

/** Finds lines and columns on demand, by reading a file again: most runs need none. Make a new one after an edit. */
export function createLocator(root: string): Locator {
  const files = new Map<string, (path: string[]) => Omit<Location, "file">>();
  return ({ file, pointer }) => {
    let find = files.get(file);
    if (!find) {
      const text = readTextFile(root, file, []) ?? "";
      const offsetOf = syntaxOf(file).offsets(text);
      find = (path) => positionOf(text, offsetOf(path));
      files.set(file, find);
    }
    return { file, ...find(pointerSegments(pointer)) };
  };
}

function positionOf(text: string, offset: number): Omit<Location, "file"> {
  let line = 1;
  let lineStart = 0;
  for (let end = text.indexOf("\n"); end >= 0 && end < offset; end = text.indexOf("\n", end + 1)) {
    line++;
    lineStart = end + 1;
  }
  return { line, column: offset - lineStart + 1 };
}
