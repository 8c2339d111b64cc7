import { compilePattern } from "@eventwright/model/pattern";
import { rangesOf } from "./characters.ts";
import { descendantsOf, parsePattern } from "./parse.ts";
import { UnsupportedPattern } from "./unsupported.ts";

/** A schema's pattern as an expression that means the same in every JavaScript engine, and as it does in Go. */
export function portablePattern(source: string): RegExp {
  const written = compilePattern(source);
  return written.unicode ? new RegExp(searchByCodePoint(pinProperties(source)), "u") : written;
}

/** V8 also searches between the halves of a surrogate pair, where a negative assertion can give an empty match. */
function searchByCodePoint(source: string): string {
  const isAnchored = source.startsWith("^") && !source.includes("|");
  return isAnchored || !/\(\?<?!|\\B/.test(source) ? source : `^[^]*?(?:${source})`;
}

/**
 * Spells out each `\p{…}` of a pattern with the characters that Go is given. Left to a JavaScript engine, its meaning
 * would change with that engine's version of Unicode.
 */
function pinProperties(source: string): string {
  if (!/\\p\{/i.test(source)) return source;
  try {
    return descendantsOf(parsePattern(source, true)).reduceRight((text, node) => {
      if (node.type !== "CharacterSet" || node.kind !== "property") return text;
      const members = rangesOf(node).map((range) => [...new Set(range)].map(escapePoint).join("-"));
      const spelt = node.parent.type === "CharacterClass" ? members.join("") : `[${members.join("")}]`;
      return text.slice(0, node.start) + spelt + text.slice(node.end);
    }, source);
  } catch (error) {
    // Go refuses such a pattern, so there is nothing to agree with.
    if (error instanceof UnsupportedPattern) return source;
    throw error;
  }
}

function escapePoint(point: number): string {
  return `\\u{${point.toString(16)}}`;
}
