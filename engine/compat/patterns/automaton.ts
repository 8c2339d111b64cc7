import type { Budget } from "../logic/budget.ts";
import { type Approximation, compileProgram, type Instruction, type Program } from "./program.ts";

/** What the rest of a string must satisfy. A lookahead is an `and`, and a negative one has a `not` as well. */
type Formula = { id: number } & (
  | { op: "at"; instruction: Instruction }
  | { op: "and" | "or" | "not"; members: Formula[] }
);

export interface State {
  id: number;
  formula: Formula;
  /** The character before, or one that the pattern cannot tell from it. */
  previous: number;
  /** With what each cost to work out, which is charged every time, so that a warm cache changes no verdict. */
  transitions: Map<number, { target: State; cost: number }>;
}

/** Stands for the character before the first and after the last. */
const edge = -1;

/** A deterministic automaton over code points, built as far as it is explored. */
export class Automaton {
  readonly program: Program;
  readonly obstacle: string | undefined;
  readonly start: State;
  readonly states: Map<string, State> = new Map();
  private readonly formulas = new Map<string, Formula>();
  private readonly yes = this.compound("and", []);
  private readonly no = this.compound("or", []);

  constructor(program: Program) {
    this.program = program;
    this.obstacle = program.obstacle;
    this.start = this.state(this.at(program.start), edge);
  }

  step(state: State, character: number, budget: Budget): State {
    if (character > 0xffff && !this.program.unicode) return this.step(this.step(state, 0xd800, budget), 0xdc00, budget);
    const known = state.transitions.get(character);
    if (known) {
      budget.spend(known.cost);
      return known.target;
    }
    let cost = 0;
    const spend = (): void => {
      cost++;
      budget.spend();
    };
    const target = this.state(this.derive(state.formula, { previous: state.previous, character, spend }), character);
    state.transitions.set(character, { target, cost });
    return target;
  }

  accepts(state: State, budget: Budget): boolean {
    return this.step(state, edge, budget).formula === this.yes;
  }

  /** Whether the answer is this one whatever follows. */
  isSettled(state: State, answer: boolean): boolean {
    return state.formula === (answer ? this.yes : this.no);
  }

  private state(formula: Formula, previous: number): State {
    const behind = this.program.setsBehind.map((set) => (previous !== edge && set.has(previous) ? 1 : 0));
    const key = `${formula.id} ${behind.join("")}`;
    const state = this.states.get(key) ?? { id: this.states.size, formula, previous, transitions: new Map() };
    this.states.set(key, state);
    return state;
  }

  /** What must hold after the character, for the formula to hold before it. */
  private derive(formula: Formula, reading: Reading): Formula {
    reading.spend();
    if (formula.op === "at") return this.follow(formula.instruction, reading, []);
    if (formula.op === "not") return this.not(this.derive(formula.members[0] as Formula, reading));
    const members = formula.members.map((member) => this.derive(member, reading));
    return this.combine(formula.op, members);
  }

  /** `entered` holds the lookaheads passed at this position, to end loops that consume nothing. */
  private follow(start: Instruction, reading: Reading, entered: Instruction[]): Formula {
    const { previous, character } = reading;
    const results: Formula[] = [];
    const reached = new Set([start]);
    for (const instruction of reached) {
      reading.spend();
      if (instruction.op === "match") return this.yes;
      if (instruction.op === "fork") for (const option of instruction.options) reached.add(option);
      else if (instruction.op === "character") {
        if (character !== edge && instruction.set.has(character)) results.push(this.at(instruction.next));
      } else if (instruction.op === "behind") {
        if ((previous !== edge && instruction.set.has(previous)) !== instruction.negate) reached.add(instruction.next);
      } else if (!entered.includes(instruction)) {
        const body = this.follow(instruction.body, reading, []);
        const test = instruction.negate ? this.not(body) : body;
        if (test === this.yes) reached.add(instruction.next);
        else if (test !== this.no) {
          results.push(this.combine("and", [test, this.follow(instruction.next, reading, [...entered, instruction])]));
        }
      }
    }
    return this.combine("or", results);
  }

  private at(instruction: Instruction): Formula {
    if (instruction.op === "match") return this.yes;
    const key = String(instruction.id);
    const formula = this.formulas.get(key) ?? { id: this.formulas.size, op: "at", instruction };
    this.formulas.set(key, formula);
    return formula;
  }

  private not(formula: Formula): Formula {
    if (formula === this.yes || formula === this.no) return formula === this.yes ? this.no : this.yes;
    return formula.op === "not" ? (formula.members[0] as Formula) : this.compound("not", [formula]);
  }

  private combine(op: "and" | "or", formulas: Formula[]): Formula {
    const decisive = op === "and" ? this.no : this.yes;
    if (formulas.includes(decisive)) return decisive;
    const all = [...new Set(formulas.flatMap((formula) => (formula.op === op ? formula.members : formula)))];
    const members = op === "or" && all.length > 1 ? withoutLaterCopies(all) : all;
    return members.length === 1 ? (members[0] as Formula) : this.compound(op, members);
  }

  private compound(op: "and" | "or" | "not", members: Formula[]): Formula {
    const key = `${op}${members.map(({ id }) => id).sort()}`;
    const formula = this.formulas.get(key) ?? { id: this.formulas.size, op, members };
    this.formulas.set(key, formula);
    return formula;
  }
}

/** Without this, `.{1,64}@.{1,255}` has a state for each set of places where the last repeat may have begun. */
function withoutLaterCopies(options: Formula[]): Formula[] {
  const repeats = options.map((one) =>
    one.op === "at" && one.instruction.op === "fork" ? one.instruction.repeat : undefined,
  );
  const most = new Map<number, number>();
  for (const repeat of repeats) if (repeat) most.set(repeat.id, Math.max(repeat.left, most.get(repeat.id) ?? 0));
  return options.filter((_, index) => {
    const repeat = repeats[index];
    return !repeat || repeat.left === most.get(repeat.id);
  });
}

interface Reading {
  previous: number;
  character: number;
  spend(): void;
}

const cache = new Map<string, Automaton>();
const cacheLimits = { automata: 200, states: 20_000 };

export function automatonOf(source: string, approximation: Approximation): Automaton {
  const key = `${approximation} ${source}`;
  let automaton = cache.get(key);
  if (!automaton || automaton.states.size > cacheLimits.states) {
    if (cache.size >= cacheLimits.automata) cache.clear();
    const over = approximation === "under" ? automatonOf(source, "over") : undefined;
    automaton = over && !over.obstacle ? over : new Automaton(compileProgram(source, approximation));
    cache.set(key, automaton);
  }
  return automaton;
}
