import { compilePattern } from "@eventwright/model/pattern";
import {
  type Alternation,
  type CharSet,
  type Element,
  type Expression,
  JS,
  type NoParent,
  type Quantifier,
} from "refa";

/**
 * A state of the position automaton: one character of the pattern. Unlike refa's own automata, it keeps a transition
 * once for each way that a backtracking engine can take it, which is what sets `(a+)+` apart from `a+`.
 */
interface Position {
  id: number;
  /** None for `$`, which nothing gets past. */
  characters?: CharSet;
  next: Position[];
}

interface Fragment {
  first: Position[];
  last: Position[];
  isNullable: boolean;
}

const empty: Fragment = { first: [], last: [], isNullable: true };
/** A longer count is read as unbounded, and a larger pattern is not judged. */
const [longestCount, mostPositions] = [64, 1000];

/** Whether a pattern has a loop with two ways round on one text, followed by something that can fail. */
export function backtracksExponentially(source: string): boolean {
  try {
    const { expression } = JS.Parser.fromLiteral(compilePattern(source)).parse({
      backreferences: "unknown",
      simplify: false,
    });
    const builder = new AutomatonBuilder();
    const accepting = new Set([builder.alternatives(expression), ...builder.lookarounds].flatMap(({ last }) => last));
    return builder.positions.some((position) => !accepting.has(position) && hasTwoWaysRound(position));
  } catch {
    // Too large, or in a notation that refa does not read.
    return false;
  }
}

class AutomatonBuilder {
  readonly positions: Position[] = [];
  readonly lookarounds: Fragment[] = [];

  alternatives({ alternatives }: Pick<NoParent<Alternation | Expression>, "alternatives">): Fragment {
    const options = alternatives.map(({ elements }) =>
      elements.map((element) => this.#element(element)).reduce(concatenate, empty),
    );
    return {
      first: options.flatMap(({ first }) => first),
      last: options.flatMap(({ last }) => last),
      isNullable: options.some(({ isNullable }) => isNullable),
    };
  }

  #element(element: NoParent<Element>): Fragment {
    switch (element.type) {
      case "CharacterClass":
        return this.#position(element.characters);
      case "Alternation":
        return this.alternatives(element);
      case "Quantifier":
        return this.#repeat(element);
      case "Assertion": {
        const only = element.alternatives[0]?.elements[0];
        const isEnd =
          element.kind === "ahead" && element.negate && only?.type === "CharacterClass" && only.characters.isAll;
        if (isEnd) return this.#position();
        this.lookarounds.push(this.alternatives(element));
        return empty;
      }
      default:
        return this.#position();
    }
  }

  #repeat(quantifier: NoParent<Quantifier>): Fragment {
    const { min, max } = quantifier;
    let tail = empty;
    if (max > longestCount && max > min) {
      const body = this.alternatives(quantifier);
      connect(body, body);
      tail = { ...body, isNullable: true };
    } else {
      for (let count = min; count < max; count++) {
        // An engine refuses an optional round that matches nothing.
        tail = { ...concatenate({ ...this.alternatives(quantifier), isNullable: false }, tail), isNullable: true };
      }
    }
    return Array.from({ length: Math.min(min, mostPositions) }, () => this.alternatives(quantifier)).reduceRight(
      (rest, copy) => concatenate(copy, rest),
      tail,
    );
  }

  #position(characters?: CharSet): Fragment {
    if (this.positions.length >= mostPositions) throw new RangeError("The pattern is too large.");
    const position: Position = { id: this.positions.length, characters, next: [] };
    this.positions.push(position);
    return { first: [position], last: [position], isNullable: false };
  }
}

function connect(from: Fragment, to: Fragment): void {
  for (const position of from.last) position.next.push(...to.first);
}

function concatenate(a: Fragment, b: Fragment): Fragment {
  connect(a, b);
  return {
    first: a.isNullable ? [...a.first, ...b.first] : a.first,
    last: b.isNullable ? [...a.last, ...b.last] : b.last,
    isNullable: a.isNullable && b.isNullable,
  };
}

/** Walks two copies of the automaton on the same text, to see if they can part and both come back. */
function hasTwoWaysRound(start: Position): boolean {
  const reached = new Set(start.next);
  for (const position of reached) for (const next of position.next) reached.add(next);
  if (!reached.has(start)) return false;

  const seen = new Set<number>();
  const queue: [Position, Position, parted: boolean][] = [[start, start, false]];
  for (const [left, right, parted] of queue) {
    for (const [leftWay, a] of left.next.entries()) {
      for (const [rightWay, b] of right.next.entries()) {
        const nowParted = parted || leftWay !== rightWay;
        const key = (a.id * mostPositions + b.id) * 2 + Number(nowParted);
        if (seen.has(key) || !a.characters || !b.characters || a.characters.isDisjointWith(b.characters)) continue;
        if (nowParted && a === start && b === start) return true;
        seen.add(key);
        queue.push([a, b, nowParted]);
      }
    }
  }
  return false;
}
