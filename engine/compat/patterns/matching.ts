import { portablePattern } from "@eventwright/validators/patterns/portable";
import { type Budget, GaveUp } from "../logic/budget.ts";
import { automatonOf } from "./automaton.ts";
import { isQuickToMatch } from "./backtracking.ts";

const compiled = new Map<string, RegExp>();

function test(source: string, text: string): boolean {
  let pattern = compiled.get(source);
  if (!pattern) {
    if (compiled.size >= 1000) compiled.clear();
    pattern = portablePattern(source);
    compiled.set(source, pattern);
  }
  return pattern.test(text);
}

export function tooSlowToMatch(source: string): string {
  return `the pattern ${JSON.stringify(source)} backtracks too much to be run on the string in question`;
}

/** The validators' test, in bounded time. */
export function matchesPattern(source: string, text: string, budget: Budget): boolean {
  budget.spend(2 + (text.length >> 4));
  if (isQuickToMatch(source, text)) return test(source, text);
  budget.spend(100_000);
  const automaton = automatonOf(source, "over");
  let state = automaton.start;
  for (const character of text) state = automaton.step(state, character.codePointAt(0) as number, budget);
  const accepted = automaton.accepts(state, budget);
  if (accepted && automaton.obstacle) throw new GaveUp(tooSlowToMatch(source));
  return accepted;
}
