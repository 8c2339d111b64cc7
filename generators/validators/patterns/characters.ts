import { createRequire } from "node:module";
import type { AST } from "@eslint-community/regexpp";
import type * as refa from "refa";
import { UnsupportedPattern } from "./unsupported.ts";

type Range = readonly [first: number, last: number];
type Characters = AST.CharacterClass | AST.CharacterSet | AST.CharacterClassElement | AST.ExpressionCharacterClass;

const lastCodePoint = 0x10ffff;

/** From the first and last characters of each range. */
function ranges(...pairs: string[]): Range[] {
  return pairs.map((pair) => [pair.charCodeAt(0), pair.charCodeAt(pair.length - 1)]);
}

const lineEnds = ranges("\n", "\r", "\u2028\u2029");
const escapes = {
  digit: ranges("09"),
  word: ranges("09", "AZ", "_", "az"),
  space: ranges("\t\r", " ", "\xa0", "\u1680", "\u2000\u200a", "\u2028\u2029", "\u202f", "\u205f", "\u3000", "\ufeff"),
};

/** Spells the characters out, since Go's `\s`, `.` and `\p{…}` hold other ones than JavaScript's. */
export function printCharacters(node: Characters): string {
  const included = normalise(rangesOf(node));
  const excluded = complement(included);
  const [only] = included;
  if (included.length === 1 && only && only[0] === only[1]) return printCharacter(only[0]);
  const negate = included.length === 0 || (excluded.length > 0 && excluded.length < included.length);
  return negate ? `[^${excluded.map(printRange).join("")}]` : `[${included.map(printRange).join("")}]`;
}

export function rangesOf(node: Characters): Range[] {
  switch (node.type) {
    case "Character":
      return [[node.value, node.value]];
    case "CharacterClassRange":
      return [[node.min.value, node.max.value]];
    case "CharacterClass": {
      const members = node.elements.flatMap(rangesOf);
      return node.negate ? complement(normalise(members)) : members;
    }
    case "CharacterSet": {
      if (node.kind === "any") return complement(lineEnds);
      const members = node.kind === "property" ? propertyRanges(node) : escapes[node.kind];
      return node.negate ? complement(members) : members;
    }
    default:
      throw new UnsupportedPattern(`the set notation ${node.raw}`, "Use a plain character class.");
  }
}

/** From refa's tables rather than this Node's, so that the generated code is the same on every machine. */
function propertyRanges({ key, value, raw }: AST.UnicodePropertyCharacterSet): Range[] {
  const { JS }: typeof refa = createRequire(import.meta.url)("refa");
  try {
    const property = { kind: "property", key, value, negate: false, strings: false } as const;
    return JS.createCharSet([property], { unicode: true }).ranges.map(({ min, max }) => [min, max]);
  } catch {
    throw new UnsupportedPattern(`the Unicode property ${raw}`, "List its characters in a class.");
  }
}

function normalise(unsorted: Range[]): Range[] {
  const merged: [number, number][] = [];
  for (const [first, last] of unsorted.toSorted((a, b) => a[0] - b[0])) {
    const previous = merged.at(-1);
    if (previous && first <= previous[1] + 1) previous[1] = Math.max(previous[1], last);
    else merged.push([first, last]);
  }
  return merged;
}

function complement(sorted: Range[]): Range[] {
  const gaps: Range[] = [];
  let next = 0;
  for (const [first, last] of sorted) {
    if (first > next) gaps.push([next, first - 1]);
    next = last + 1;
  }
  return next > lastCodePoint ? gaps : [...gaps, [next, lastCodePoint]];
}

function printRange([first, last]: Range): string {
  // regexp2 does not let an escaped hyphen start a range.
  const print = (point: number): string => (point === 0x2d ? "\\x{2d}" : printCharacter(point));
  return first === last ? print(first) : `${print(first)}-${print(last)}`;
}

function printCharacter(point: number): string {
  if (point < 0x20 || point > 0x7e) return `\\x{${point.toString(16)}}`;
  return String.fromCharCode(point).replace(/[\\^$.*+?()[\]{}|]/, "\\$&");
}
