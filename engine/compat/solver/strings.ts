import type { Format } from "@eventwright/model/formats/format";
import { knownFormats } from "@eventwright/model/formats/formats";
import { automatonOf } from "../patterns/automaton.ts";
import { type Condition, findWord } from "../patterns/find-word.ts";
import { likelyStrings, plainPatterns } from "./likely-strings.ts";
import { excludedValues, firstFound, found, type Literal, none, type Outcome, sizeRange } from "./outcome.ts";
import type { Solver } from "./solver.ts";

const longestString = 20_000_000;

export function findString(literals: Literal[], solver: Solver): Outcome {
  const range = sizeRange(literals);
  for (const name of formatsIn(literals, true)) range.max = Math.min(range.max, longestOf(name));
  // A string fails a format by its shape or by its length. Past a format's length, the shape no longer matters.
  const lengths = formatsIn(literals, false)
    .map(longestOf)
    .filter((length) => length >= range.min && length < range.max);
  const ends = [...new Set(lengths)].sort((a, b) => a - b);
  return firstFound([...ends, range.max].entries(), ([index, max]) => {
    const min = index === 0 ? range.min : (ends[index - 1] as number) + 1;
    const relevant = literals.filter(
      ({ atom, positive }) => positive || atom.op !== "format" || longestOf(atom.name) >= min,
    );
    return min > max ? none : findWithin({ min, max }, relevant, solver);
  });
}

function formatsIn(literals: Literal[], sign: boolean): string[] {
  return literals.flatMap(({ atom, positive }) => (atom.op === "format" && positive === sign ? atom.name : []));
}

function longestOf(format: string): number {
  return knownFormats.get(format)?.maxLength ?? Infinity;
}

function findWithin(range: { min: number; max: number }, literals: Literal[], solver: Solver): Outcome {
  const { budget } = solver.terms;
  const formats = formatsIn(literals, true);
  const fits = (text: string | undefined): text is string => text !== undefined && solver.meets(literals, text);
  if (range.min > longestString) return solver.unknown(`it takes a string of ${range.min} characters to show`);
  for (const text of likelyStrings(formats, range)) {
    budget.spend(text.length >> 8);
    if (text.length >= range.min && fits(text)) return found(text);
  }

  // The first search allows too much wherever it cannot be exact, so that finding nothing is a proof.
  const generous = conditionsOf(literals, true);
  const word = findWord(generous, range, budget);
  if (word === undefined) return none;
  const cautious = conditionsOf(literals, false);
  const plain = formats.flatMap((name) => plainPatterns.get(name) ?? []).map((source) => condition(source, true));
  const plainWord = plain.length > 0 ? findWord([...cautious, ...plain], range, budget) : undefined;
  if (fits(plainWord)) return found(plainWord);
  if (fits(word)) return found(word);
  const cautiousWord = findWord(cautious, range, budget);
  return fits(cautiousWord) ? found(cautiousWord) : solver.unknown(obstacleIn(literals));
}

function condition(source: string, positive: boolean): Condition {
  return { automaton: automatonOf(source, positive ? "over" : "under"), positive };
}

function conditionsOf(literals: Literal[], generous: boolean): Condition[] {
  const conditions: Condition[] = [];
  for (const { atom, positive } of literals) {
    if (atom.op === "pattern") conditions.push(condition(atom.source, positive));
    if (atom.op === "format") {
      const { pattern, certainPattern = pattern } = knownFormats.get(atom.name) as Format;
      conditions.push(condition(generous === positive ? pattern : certainPattern, positive));
    }
  }
  const excluded = excludedValues(literals).filter((value) => typeof value === "string");
  if (excluded.length > 0) conditions.push(condition(`^(?:${excluded.map(escapeAll).join("|")})$`, false));
  return conditions;
}

function escapeAll(text: string): string {
  return [...text].map((character) => `\\u{${character.codePointAt(0)?.toString(16)}}`).join("");
}

function obstacleIn(literals: Literal[]): string {
  for (const { atom } of literals) {
    if (atom.op !== "pattern") continue;
    const { obstacle } = automatonOf(atom.source, "over");
    if (obstacle) return `the pattern ${JSON.stringify(atom.source)} ${obstacle}`;
  }
  return "it depends on what no automaton describes, such as leap seconds or international host names";
}
