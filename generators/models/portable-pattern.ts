import { type AST, RegExpParser, visitRegExpAST } from "@eslint-community/regexpp";
import { UnsupportedSchema } from "@eventwright/kit/generator";
import { compilePattern } from "@eventwright/model/pattern";
import type { Origin } from "@eventwright/model/schema";
import { escapeUnits } from "@eventwright/model/text";
import { JS } from "refa";

const word = "[0-9A-Z_a-z]";

/**
 * Respells a pattern so that JavaScript, Python and Ruby read it alike. In Python, `\d` takes any script's digits, `$`
 * matches before a last newline, and `\p{L}` is an error.
 */
export function portablePattern(source: string, origin: Origin): string {
  const { unicode } = compilePattern(source);
  const pattern = new RegExpParser().parsePattern(source, 0, undefined, { unicode });
  const groups: AST.Node[] = [];
  visitRegExpAST(pattern, { onCapturingGroupEnter: (group) => groups.push(group) });

  const alternatives = (node: { alternatives: AST.Alternative[] }): string =>
    node.alternatives.map(({ elements }) => elements.map(print).join("")).join("|");

  function print(node: AST.Element): string {
    switch (node.type) {
      case "Group":
        return `(?:${alternatives(node)})`;
      case "CapturingGroup":
        return `(${alternatives(node)})`;
      case "Quantifier": {
        // Ruby reads {2}? as an optional pair.
        const bounds = node.raw.slice(node.element.raw.length).replace(/^(\{\d+\})\?$/, "$1");
        return print(node.element) + bounds;
      }
      case "Backreference":
        return `(?:\\${groups.indexOf([node.resolved].flat()[0] as AST.Node) + 1})`;
      case "Assertion":
        return printAssertion(node);
      case "Character":
        return printCharacter(node.value, /[$()*+.?[\\\]^{|}]/);
      default:
        return printClass(node, unicode);
    }
  }

  function printAssertion(node: AST.Assertion): string {
    switch (node.kind) {
      case "start":
        return "^";
      case "end":
        return "$(?!\\n)";
      case "word": {
        const [afterWord, afterOther] = node.negate ? "=!" : "!=";
        return `(?:(?<=${word})(?${afterWord}${word})|(?<!${word})(?${afterOther}${word}))`;
      }
      default:
        if (node.kind === "lookbehind" && widthOf(node) === undefined) {
          const message = `The pattern ${JSON.stringify(source)} looks behind by a varying length, which Python and Ruby cannot.`;
          throw new UnsupportedSchema(origin, message, "Give the lookbehind one length, or use a lookahead.");
        }
        return `(?${node.kind === "lookbehind" ? "<" : ""}${node.negate ? "!" : "="}${alternatives(node)})`;
    }
  }

  return alternatives(pattern);
}

/** How many characters a group always matches, if that is one number. */
function widthOf(node: { alternatives: AST.Alternative[] }): number | undefined {
  const width = (element: AST.Element): number => {
    if (element.type === "Assertion") return 0;
    if (element.type === "Backreference") return Number.NaN;
    if (element.type === "Quantifier")
      return element.min === element.max ? element.min * width(element.element) : Number.NaN;
    return "alternatives" in element ? (widthOf(element) ?? Number.NaN) : 1;
  };
  const widths = node.alternatives.map(({ elements }) => elements.reduce((sum, element) => sum + width(element), 0));
  return widths.every((each) => each === widths[0]) ? widths[0] : undefined;
}

function printClass(
  node: AST.CharacterClass | AST.CharacterSet | AST.ExpressionCharacterClass,
  unicode: boolean,
): string {
  const { chars } = JS.parseUnicodeSet(node, { unicode });
  const negated = chars.has(chars.maximum);
  // Ruby's strings cannot hold a surrogate.
  const { ranges } = (negated ? chars.negate() : chars).without({ min: 0xd800, max: 0xdfff });
  if (ranges.length === 0) return negated ? "[\\s\\S]" : "[^\\s\\S]";
  const print = (code: number): string => printCharacter(code, /[[\\\]^-]/);
  const members = ranges.map(({ min, max }) => (min === max ? print(min) : `${print(min)}-${print(max)}`));
  return `[${negated ? "^" : ""}${members.join("")}]`;
}

function printCharacter(code: number, special: RegExp): string {
  const character = String.fromCodePoint(code);
  if (special.test(character)) return `\\${character}`;
  // The languages share no escape for what is beyond four digits.
  const isLiteral = (code >= 0x20 && code < 0x7f) || code > 0xffff;
  return isLiteral ? character : escapeUnits(character);
}
