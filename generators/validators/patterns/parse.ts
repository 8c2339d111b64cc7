import { createRequire } from "node:module";
import type * as regexpp from "@eslint-community/regexpp";
import { UnsupportedPattern } from "./unsupported.ts";

export function parsePattern(source: string, unicode: boolean): regexpp.AST.Pattern {
  // Loaded on first use: most schemas have no pattern.
  const { RegExpParser, RegExpSyntaxError }: typeof regexpp = createRequire(import.meta.url)(
    "@eslint-community/regexpp",
  );
  try {
    return new RegExpParser({ ecmaVersion: 2024 }).parsePattern(source, 0, undefined, { unicode });
  } catch (error) {
    if (!(error instanceof RegExpSyntaxError)) throw error;
    throw new UnsupportedPattern(
      "syntax from after ECMAScript 2024",
      "Write it without inline flags or repeated names.",
    );
  }
}

/** The node and all that it holds, in the order of the text. */
export function descendantsOf(node: regexpp.AST.Node): regexpp.AST.Node[] {
  if (node.type === "Quantifier") return [node, ...descendantsOf(node.element)];
  const children: regexpp.AST.Node[] =
    "alternatives" in node ? node.alternatives : "elements" in node ? node.elements : [];
  return [node, ...children.flatMap(descendantsOf)];
}
