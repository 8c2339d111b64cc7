import { checkKeyword } from "@eventwright/catalogue/schema/check-keyword";
import { isAtLeast } from "@eventwright/catalogue/schema/dialect";
import { keywordsOf, type ValueKind } from "@eventwright/catalogue/schema/keywords";
import { knownFormats } from "@eventwright/model/formats/formats";
import type { Json } from "@eventwright/model/json";
import { dialects } from "@eventwright/model/schema";
import { closest } from "@eventwright/model/text";
import { keywordOrigin, type LintFinding, type LintRule, type WrittenSchema } from "../rule.ts";

/** Keywords that change no verdict. */
const isAnnotation = (keyword: string): boolean =>
  /^(?:x-.*|\$(?!ref|dynamicRef|recursiveRef).*|id|definitions|title|description|default|examples|deprecated|readOnly|writeOnly|content.*)$/.test(
    keyword,
  );

const dialectWith = (keyword: string): string | undefined =>
  dialects.find((dialect) => keywordsOf(dialect).has(keyword));

const lettersOf = (word: string): string => [...word].sort().join("");

/** The keyword that an unknown one was meant to be: it is spelt nearly alike, and the value would suit it. */
function meantKeyword(keyword: string, value: Json, { value: siblings, dialect }: WrittenSchema): string | undefined {
  if (dialectWith(keyword)) return undefined;
  const known = keywordsOf(dialect);
  // Beside the real keyword, a longer or shorter word is probably another tool's, while a slip of the fingers is not.
  const isPlausible = (name: string): boolean =>
    !Object.hasOwn(siblings, name) || lettersOf(name) === lettersOf(keyword);
  const candidates = [...known.keys()].filter(
    (name) => name.startsWith("x-") === keyword.startsWith("x-") && isPlausible(name),
  );
  const suited = candidates.filter((name) => !checkKeyword(name, known.get(name) as ValueKind, value));
  // Among very short words, one letter is too much of a difference to tell.
  const meant = closest(
    keyword,
    suited.filter((name) => name.length > 3 || name === keyword.toLowerCase()),
  );
  return meant && !isPrefixed(keyword, meant) ? meant : undefined;
}

/** `tsType` is another tool's keyword, and `_required` or `//required` one that is switched off on purpose. */
function isPrefixed(keyword: string, name: string): boolean {
  const prefix = keyword.slice(0, -name.length);
  const rest = keyword.slice(prefix.length);
  return prefix !== "" && rest.toLowerCase() === name.toLowerCase() && (rest !== name || /[_/#-]$/.test(prefix));
}

function* misspellings(written: WrittenSchema[], ofAnnotations: boolean): Iterable<LintFinding> {
  for (const schema of written) {
    for (const [keyword, value] of Object.entries(schema.value)) {
      const meant = meantKeyword(keyword, value, schema);
      if (!meant || isAnnotation(meant) !== ofAnnotations) continue;
      yield {
        origin: keywordOrigin(schema.origin, keyword),
        message: `${JSON.stringify(keyword)} is not a keyword, so it has no effect.`,
        fix: `Did you mean "${meant}"?`,
      };
    }
  }
}

export const misspeltKeyword: LintRule = {
  id: "misspelt-keyword",
  severity: "error",
  find: ({ written }) => misspellings(written, false),
};

export const ignoredKeyword: LintRule = {
  id: "ignored-keyword",
  severity: "warning",
  *find({ written }) {
    yield* misspellings(written, true);
    for (const { origin, value, dialect } of written) {
      for (const keyword of Object.keys(value).filter((name) => name !== "$ref" && !isAnnotation(name))) {
        const found = (message: string, fix: string): LintFinding => ({
          origin: keywordOrigin(origin, keyword),
          message,
          fix,
        });
        const isKnown = keywordsOf(dialect).has(keyword);
        if (keyword === "nullable" && value.nullable === true) {
          yield found('"nullable" is OpenAPI\'s keyword. Here it does not allow null.', 'Add "null" to "type".');
        } else if (!isKnown && dialectWith(keyword)) {
          yield found(
            `"${keyword}" has no effect in ${dialect}.`,
            `Set "$schema" to a draft that has it, such as ${dialectWith(keyword)}.`,
          );
        } else if (isKnown && value.$ref !== undefined && !isAtLeast(dialect, "2019-09")) {
          yield found(`In ${dialect}, "${keyword}" has no effect beside "$ref".`, 'Put the "$ref" in an "allOf".');
        }
      }
    }
  },
};

export const unknownFormat: LintRule = {
  id: "unknown-format",
  severity: "warning",
  *find({ schemas }) {
    for (const { origin, format } of schemas) {
      // `iri` and `iri-reference` are one letter from `uri`, and formats in their own right.
      const meant =
        format && !knownFormats.has(format) && !format.startsWith("iri") && closest(format, knownFormats.keys());
      if (!meant) continue;
      const message = `The format ${JSON.stringify(format)} is not known, so any string passes.`;
      yield { origin: keywordOrigin(origin, "format"), message, fix: `Did you mean "${meant}"?` };
    }
  },
};
