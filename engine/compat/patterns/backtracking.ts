import { automatonOf } from "./automaton.ts";
import type { Instruction, Program } from "./program.ts";

/** Moves of a backtracking engine that are worth waiting for, beyond a few for each character. */
const moveLimit = 1_000_000;

/** Whether JavaScript's engine answers soon. On `^(a+)+$` and forty characters it can take hours. */
export function isQuickToMatch(source: string, text: string): boolean {
  const repeatsGroup = /\)[*+{]/.test(source);
  if (repeatsGroup ? text.length <= 6 : worstCase(source, text.length) <= 100 * moveLimit) return true;
  const { program } = automatonOf(source, "over");
  if (program.start.op === "match" && program.obstacle) return !repeatsGroup;
  const characters = (program.unicode ? [...text] : text.split("")).map((one) => one.codePointAt(0) as number);
  const moves = { left: moveLimit + 10 * characters.length };
  run(program, program.start, 0, characters, moves);
  return moves.left > 0;
}

/** Without a repeated group, each quantifier chooses a length and each alternative or option doubles the work. */
function worstCase(source: string, length: number): number {
  const syntax = source.replace(/\\.|\[(?:\\.|[^\]\\])*\]|\(\?|\{\d+\}/g, "");
  const loops = syntax.match(/[*+{]/g)?.length ?? 0;
  const forks = syntax.match(/[|?]/g)?.length ?? 0;
  const starts = source.startsWith("^") && !syntax.includes("|") ? 0 : 1;
  return (length + 1) ** (loops + starts) * 2 ** forks;
}

/** Backtracks as the engine would, counting moves. An approximate program never matches, so all its paths count. */
function run(program: Program, start: Instruction, from: number, text: number[], moves: { left: number }): boolean {
  // With the forks passed since the last character, to end loops that consume nothing.
  const stack: [Instruction, number, Instruction[]][] = [[start, from, []]];
  for (let top = stack.pop(); top && moves.left-- > 0; top = stack.pop()) {
    const [instruction, at, forks] = top;
    if (instruction.op === "match") {
      if (!program.obstacle) return true;
    } else if (instruction.op === "fork") {
      moves.left -= forks.length >> 3;
      if (forks.includes(instruction)) continue;
      const passed = [...forks, instruction];
      for (const option of instruction.options.toReversed()) stack.push([option, at, passed]);
    } else if (instruction.op === "character") {
      if (at < text.length && instruction.set.has(text[at] as number)) stack.push([instruction.next, at + 1, []]);
    } else {
      const matched =
        instruction.op === "ahead"
          ? run(program, instruction.body, at, text, moves)
          : at > 0 && instruction.set.has(text[at - 1] as number);
      const isUnsure = instruction.op === "ahead" && program.obstacle !== undefined;
      if (isUnsure || matched !== instruction.negate) stack.push([instruction.next, at, forks]);
    }
  }
  return false;
}
