import { UnsupportedSchema } from "@eventwright/kit/generator";
import { compilePattern } from "@eventwright/model/pattern";
import type { Origin } from "@eventwright/model/schema";
import { parsePattern } from "./patterns/parse.ts";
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
  const { unicode } = compilePattern(pattern);
  return translate(parsePattern(pattern, unicode), unicode);
}
