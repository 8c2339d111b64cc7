// Writes the Unicode tables of the hostname format, for both languages, from the Unicode version of this Node.
// They are tables, and not `\p{…}`, so that a verdict does not depend on the version of a consumer's runtime.
// Run from the repository's root: npx tsx generators/validators/write-idna-tables.ts
import { writeFileSync } from "node:fs";

const has = (pattern: RegExp) => (character: string) => pattern.test(character);

// RFC 5892, sections 2.1 to 2.9.
const isLetterOrDigit = has(/[\p{Ll}\p{Lu}\p{Lo}\p{Nd}\p{Lm}\p{Mn}\p{Mc}]/u);
const isUnstable = has(/[\p{Changes_When_NFKC_Casefolded}\p{Default_Ignorable_Code_Point}]/u);
const isInExcludedBlock = has(/[\u1100-\u11ff\ua960-\ua97f\ud7b0-\ud7ff\u{1d100}-\u{1d24f}]|[\u20d0-\u20ff]/u);
const isAllowedException = has(/[-\u00df\u03c2\u06fd\u06fe\u0f0b\u3007]/u);
const isDisallowedException = has(/[\u0640\u07fa\u3031-\u3035\u303b]|\u302e|\u302f/u);

/** JavaScript has no property for the combining class 9, but normalisation sorts it between the classes 8 and 10. */
function isVirama(character: string): boolean {
  const isReordered = (text: string): boolean => text.normalize("NFD") !== text;
  return !isReordered(character) && isReordered(`${character}\u3099`) && isReordered(`\u05b0${character}`);
}

const tests: Record<string, (character: string) => boolean> = {
  allowed: (character) =>
    isAllowedException(character) ||
    (isLetterOrDigit(character) && ![isUnstable, isInExcludedBlock, isDisallowedException].some((is) => is(character))),
  mark: has(/\p{M}/u),
  greek: has(/\p{Script=Greek}/u),
  hebrew: has(/\p{Script=Hebrew}/u),
  japanese: has(/[\p{Script=Hiragana}\p{Script=Katakana}\p{Script=Han}]/u),
  virama: isVirama,
  cursive: has(/[\p{scx=Arabic}\p{scx=Syriac}\p{scx=Nko}\p{scx=Mandaic}\p{scx=Mongolian}\p{scx=Adlam}]/u),
};

function runLengths(test: (character: string) => boolean): string {
  const runs: string[] = [];
  let start = 0;
  for (let point = 0; point <= 0x10ffff; point++) {
    if (test(String.fromCodePoint(point)) === (runs.length % 2 === 1)) continue;
    runs.push((point - start).toString(36));
    start = point;
  }
  return runs.join(" ");
}

const tables = Object.entries(tests).map(([name, test]) => [name, runLengths(test)]);
const header = `// Code generated from Unicode ${process.versions.unicode} by write-idna-tables.ts. DO NOT EDIT.`;
const explanation = "the lengths, in base 36, of the runs of code points that are outside and inside it, in turn.";

writeFileSync(
  "generators/validators/runtime/idna-tables.ts",
  `${header}

/** Each set of characters: ${explanation} */
export function idnaTables(): Record<string, string> {
  return {
${tables.map(([name, runs]) => `    ${name}: "${runs}",`).join("\n")}
  };
}
`,
);
writeFileSync(
  "generators/go/runtime/schema/idna_tables.go",
  `${header}

package schema

// Each set of characters: ${explanation}
${tables.map(([name, runs]) => `const ${name}Runes runeSet = "${runs}"`).join("\n")}
`,
);
