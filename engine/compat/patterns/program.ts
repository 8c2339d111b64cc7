import { createRequire } from "node:module";
import { compilePattern } from "@eventwright/model/pattern";
import type { CharSet, Concatenation, Element, NoParent } from "refa";

/** A pattern as a graph of instructions, in the order that a backtracking engine tries them. */
export type Instruction = { id: number } & (
  | { op: "match" }
  | { op: "character"; set: CharSet; next: Instruction }
  | { op: "fork"; options: Instruction[]; repeat?: Repeat }
  | { op: "ahead"; body: Instruction; negate: boolean; next: Instruction }
  /** Looks at the one character before, which is all that `^` and `\b` need. */
  | { op: "behind"; set: CharSet; negate: boolean; next: Instruction }
);

/** Marks the start of an optional copy of a bounded repeat. With more copies left, it matches all that a later one does. */
export interface Repeat {
  /** The same for all the copies. */
  id: number;
  left: number;
}

/** What to do about a construct that no automaton expresses: match too many strings, or too few. */
export type Approximation = "over" | "under";

export interface Program {
  start: Instruction;
  /** Without the `u` flag, a pattern reads UTF-16 code units. */
  unicode: boolean;
  sets: CharSet[];
  setsBehind: CharSet[];
  /** Why it is approximate. Completes "the pattern …". */
  obstacle?: string;
}

type Alternatives = NoParent<Concatenation>[];
type Unnumbered<T> = T extends unknown ? Omit<T, "id"> : never;

const instructionLimit = 300_000;

/** The program that finds the pattern anywhere in a string. */
export function compileProgram(source: string, approximation: Approximation): Program {
  // Loaded on first use: it is large, and most comparisons never get this far.
  const { JS, CharSet }: typeof import("refa") = createRequire(import.meta.url)("refa");
  const { unicode } = compilePattern(source);
  const everything = CharSet.all(unicode ? 0x10ffff : 0xffff);
  const builder = new Builder(everything, unicode);
  try {
    const parser = JS.Parser.fromLiteral({ source, flags: unicode ? "u" : "" });
    const options = {
      backreferences: "unknown",
      maxBackreferenceWords: 0,
      simplify: false,
      maxNodes: 100_000,
    } as const;
    return builder.search(parser.parse(options).expression.alternatives, approximation === "over");
  } catch {
    return new Builder(everything, unicode).unreadable(approximation === "over");
  }
}

class Builder {
  private count = 0;
  private repeats = 0;
  private readonly match = this.add({ op: "match" });
  private readonly fail = this.add({ op: "fork", options: [] });
  private readonly everything: CharSet;
  private readonly unicode: boolean;
  private readonly sets = new Set<CharSet>();
  private readonly setsBehind = new Set<CharSet>();
  private obstacle: string | undefined;

  constructor(everything: CharSet, unicode: boolean) {
    this.everything = everything;
    this.unicode = unicode;
  }

  search(alternatives: Alternatives, over: boolean): Program {
    const pattern = this.either(alternatives, this.match, over);
    const start = isAnchored(alternatives) ? pattern : this.skipTo(pattern);
    const { unicode, obstacle } = this;
    if (!unicode && [...this.sets].some(splitsSurrogates)) return this.unreadable(over);
    return { start, unicode, obstacle, sets: [...this.sets], setsBehind: [...this.setsBehind] };
  }

  unreadable(over: boolean): Program {
    const obstacle = "is too large, or uses syntax that has no automaton";
    return { start: over ? this.match : this.fail, unicode: true, sets: [], setsBehind: [], obstacle };
  }

  private add(instruction: Unnumbered<Instruction>): Instruction {
    if (this.count > instructionLimit) throw new RangeError("The pattern is too large.");
    return { ...instruction, id: this.count++ };
  }

  private skipTo(next: Instruction): Instruction {
    const options = [next];
    const loop = this.add({ op: "fork", options });
    options.push(this.add({ op: "character", set: this.everything, next: loop }));
    return loop;
  }

  private either(alternatives: Alternatives, next: Instruction, over: boolean): Instruction {
    const options = alternatives.map(({ elements }) =>
      elements.reduceRight((rest, element) => this.element(element, rest, over), next),
    );
    return options.length === 1 && options[0] !== next
      ? (options[0] as Instruction)
      : this.add({ op: "fork", options });
  }

  private element(element: NoParent<Element>, next: Instruction, over: boolean): Instruction {
    switch (element.type) {
      case "CharacterClass":
        this.sets.add(element.characters);
        return this.add({ op: "character", set: element.characters, next });
      case "Alternation":
        return this.either(element.alternatives, next, over);
      case "Quantifier":
        return this.repeat(element, next, over);
      case "Unknown":
        this.obstacle = "has a back-reference";
        return over ? this.skipTo(next) : this.fail;
      case "Assertion": {
        const { alternatives, negate } = element;
        if (element.kind === "ahead") {
          return this.add({ op: "ahead", body: this.either(alternatives, this.match, over !== negate), negate, next });
        }
        const set = onlyCharacter(alternatives);
        if (!set) {
          this.obstacle = "looks behind by more than one character";
          return over ? next : this.fail;
        }
        this.sets.add(set);
        this.setsBehind.add(set);
        return this.add({ op: "behind", set, negate, next });
      }
    }
  }

  private repeat(
    quantifier: NoParent<Element & { type: "Quantifier" }>,
    next: Instruction,
    over: boolean,
  ): Instruction {
    const { alternatives, min, max, lazy } = quantifier;
    const ordered = (again: Instruction): Instruction[] => (lazy ? [next, again] : [again, next]);
    let start = next;
    if (max === Infinity) {
      const options: Instruction[] = [];
      start = this.add({ op: "fork", options });
      options.push(...ordered(this.either(alternatives, start, over)));
    } else {
      const id = this.repeats++;
      for (let left = 1; left <= max - min; left++) {
        start = this.add({
          op: "fork",
          options: ordered(this.either(alternatives, start, over)),
          repeat: { id, left },
        });
      }
    }
    for (let copy = 0; copy < min; copy++) start = this.either(alternatives, start, over);
    return start;
  }
}

function onlyCharacter(alternatives: Alternatives): CharSet | undefined {
  const elements = alternatives.length === 1 ? alternatives[0]?.elements : undefined;
  return elements?.length === 1 && elements[0]?.type === "CharacterClass" ? elements[0].characters : undefined;
}

/** refa reads `^` as "no character comes before". */
function isAnchored(alternatives: Alternatives): boolean {
  return alternatives.every(({ elements: [first] }) => {
    if (first?.type === "Alternation") return isAnchored(first.alternatives);
    if (first?.type !== "Assertion") return false;
    return first.kind === "behind" && first.negate && onlyCharacter(first.alternatives)?.isAll;
  });
}

function splitsSurrogates(set: CharSet): boolean {
  const surrogates = { min: 0xd800, max: 0xdfff };
  return !set.isSupersetOf(surrogates) && !set.isDisjointWith(surrogates);
}
