import { createRequire } from "node:module";
import type * as regexpp from "@eslint-community/regexpp";
import { UnsupportedSchema } from "@eventwright/kit/generator";
import { compilePattern } from "@eventwright/model/pattern";
import type { Origin } from "@eventwright/model/schema";
import { translate } from "./patterns/translate.ts";
import { UnsupportedPattern } from "./patterns/unsupported.ts";

const translations = new Map<string, string>();

/**
 * The source for Go's `schema.NewPattern` that matches what this pattern matches in JavaScript.
 * Throws `UnsupportedSchema` where there is none.
 */
export function goPattern(pattern: string, origin: Origin): string {
  try {
    const translation = translations.get(pattern) ?? parseAndTranslate(pattern);
    translations.set(pattern, translation);
    return translation;
  } catch (error) {
    if (!(error instanceof UnsupportedPattern)) throw error;
    const message = `The pattern ${JSON.stringify(pattern)} has ${error.message}, which Go cannot match as JavaScript does.`;
    throw new UnsupportedSchema(origin, message, error.fix);
  }
}

function parseAndTranslate(pattern: string): string {
  // Loaded on first use: most schemas have no pattern.
  const { RegExpParser, RegExpSyntaxError }: typeof regexpp = createRequire(import.meta.url)(
    "@eslint-community/regexpp",
  );
  const { unicode } = compilePattern(pattern);
  try {
    return translate(new RegExpParser({ ecmaVersion: 2024 }).parsePattern(pattern, 0, undefined, { unicode }), unicode);
  } catch (error) {
    if (!(error instanceof RegExpSyntaxError)) throw error;
    throw new UnsupportedPattern(
      "syntax from after ECMAScript 2024",
      "Write it without inline flags or repeated names.",
    );
  }
}
