import type { AST } from "@eslint-community/regexpp";
import { checkBackreference } from "./backreferences.ts";
import { printCharacters } from "./characters.ts";
import { descendantsOf } from "./parse.ts";

/** Go's regexp package refuses to repeat anything more often than this, counting nested repeats together. */
const mostLinearRepeats = 1000;
/** regexp2 counts in 32 bits. No string is as long. */
const mostRepeats = 2 ** 31 - 2;

/** regexp2's own `\b` takes letters outside ASCII for word characters. */
const word = "[0-9A-Z_a-z]";
const boundary = `(?:(?<=${word})(?!${word})|(?<!${word})(?=${word}))`;
const noBoundary = `(?:(?<=${word})(?=${word})|(?<!${word})(?!${word}))`;

/** Writes a pattern for Go's regexp package, or for regexp2 if it must. `runtime/schema/pattern.go` reads the marks. */
export function translate(pattern: AST.Pattern, unicode: boolean): string {
  const nodes = descendantsOf(pattern);
  const backtracks = nodes.some(needsBacktracking);
  const targets = nodes.filter((node) => node.type === "Backreference").map(checkBackreference);
  const captures = nodes.filter((node) => targets.includes(node as AST.CapturingGroup));

  const alternatives = (node: { alternatives: AST.Alternative[] }): string =>
    node.alternatives.map(({ elements }) => elements.map(print).join("")).join("|");

  function print(node: AST.Element): string {
    switch (node.type) {
      case "Group":
      case "CapturingGroup":
        return `(${captures.includes(node) ? "" : "?:"}${alternatives(node)})`;
      case "Quantifier":
        return print(node.element) + printQuantifier(node);
      case "Backreference": {
        // In JavaScript, a reference to a group that took no part matches the empty string.
        const number = captures.indexOf(node.resolved as AST.CapturingGroup) + 1;
        return `(?(${number})\\k<${number}>|)`;
      }
      case "Assertion":
        return printAssertion(node);
      default:
        return printCharacters(node);
    }
  }

  function printAssertion(node: AST.Assertion): string {
    switch (node.kind) {
      case "start":
        return "\\A";
      case "end":
        return "\\z";
      case "word":
        if (!backtracks) return node.raw;
        return node.negate ? noBoundary : boundary;
      default:
        return `(?${node.kind === "lookbehind" ? "<" : ""}${node.negate ? "!" : "="}${alternatives(node)})`;
    }
  }

  return `${unicode ? "" : "(?#units)"}${backtracks ? "(?#backtrack)" : ""}${alternatives(pattern)}`;
}

function printQuantifier({ min, max, greedy }: AST.Quantifier): string {
  const bounds = `{${Math.min(min, mostRepeats)},${max > mostRepeats ? "" : max}}`;
  const shorthand: Record<string, string> = { "{0,}": "*", "{1,}": "+", "{0,1}": "?", [`{${min},${min}}`]: `{${min}}` };
  return (shorthand[bounds] ?? bounds) + (greedy ? "" : "?");
}

function needsBacktracking(node: AST.Node): boolean {
  if (node.type === "Assertion") return node.kind === "lookahead" || node.kind === "lookbehind";
  return node.type === "Backreference" || (node.type === "Quantifier" && repeatsOf(node) > mostLinearRepeats);
}

function repeatsOf(node: AST.Node | null): number {
  if (!node) return 1;
  const own = node.type === "Quantifier" ? Math.max(Number.isFinite(node.max) ? node.max : node.min, 1) : 1;
  return own * repeatsOf(node.parent);
}
