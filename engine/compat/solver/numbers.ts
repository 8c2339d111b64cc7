import type { Budget } from "../logic/budget.ts";
import { atScale, toDecimal, toDouble } from "../logic/decimal.ts";
import { excludedValues, found, type Literal, none, type Outcome } from "./outcome.ts";
import type { Solver } from "./solver.ts";

/** The literals, with every number multiplied by 10^`scale` to make it an integer. Both ends are inclusive. */
interface Grid {
  scale: number;
  low?: bigint;
  high?: bigint;
  /** Every solution is a multiple of it. Absent where the solutions are dense. */
  step?: bigint;
  forbiddenDivisors: bigint[];
  excluded: Set<bigint>;
}

export function findNumber(literals: Literal[], integer: boolean, solver: Solver): Outcome {
  const { budget } = solver.terms;
  const grid = toGrid(literals, integer);
  budget.spend(10 + grid.excluded.size + grid.scale);
  const steps = grid.step ? [grid.step] : powersOfTen(grid.scale).reverse();
  let solvable = false;
  for (const step of steps) {
    const digits = nearestToZero(grid, step, budget);
    if (digits === undefined) continue;
    solvable = true;
    const value = toDouble({ digits, scale: grid.scale }) ?? rounderSolution(grid, step, digits, budget);
    if (value !== undefined) return found(value);
  }
  if (!solvable) return none;
  // Between two neighbouring doubles, only the bounds themselves are left.
  const bounds = literals.flatMap(({ atom }) =>
    atom.op === "bound" && typeof atom.limit === "number" ? atom.limit : [],
  );
  const bound = bounds.find((limit) => Number.isInteger(limit) === integer && solver.meets(literals, limit));
  if (bound !== undefined) return found(bound);
  return solver.unknown("the numbers in question have more digits than JavaScript can tell apart");
}

function toGrid(literals: Literal[], integer: boolean): Grid {
  const excluded = excludedValues(literals).filter((value) => typeof value === "number" || typeof value === "bigint");
  const written = literals.flatMap(({ atom }) =>
    atom.op === "bound" ? atom.limit : atom.op === "multipleOf" ? atom.divisor : [],
  );
  const finest = [...written, ...excluded].reduce((most: number, value) => Math.max(most, toDecimal(value).scale), 0);
  // With one more digit, any range that is more than a point holds a number that no literal names or divides.
  const scale = finest + 1;
  const scaled = (value: number | bigint): bigint => atScale(toDecimal(value), scale);
  const grid: Grid = { scale, forbiddenDivisors: [], excluded: new Set(excluded.map(scaled)) };
  if (integer) grid.step = scaled(1);
  else grid.forbiddenDivisors.push(scaled(1));

  for (const { atom, positive } of literals) {
    if (atom.op === "multipleOf") {
      const divisor = scaled(atom.divisor);
      if (positive) grid.step = leastCommonMultiple(grid.step ?? 1n, divisor);
      else grid.forbiddenDivisors.push(divisor);
    } else if (atom.op === "bound") {
      const inset = atom.exclusive === positive ? 1n : 0n;
      const limit = scaled(atom.limit);
      if (atom.upper === positive) {
        if (grid.high === undefined || limit - inset < grid.high) grid.high = limit - inset;
      } else if (grid.low === undefined || limit + inset > grid.low) grid.low = limit + inset;
    }
  }
  return grid;
}

/** Tries the multiples of the step upwards from zero, and then downwards. */
function nearestToZero(grid: Grid, step: bigint, budget: Budget): bigint | undefined {
  const { low, high, forbiddenDivisors, excluded } = grid;
  if (forbiddenDivisors.some((divisor) => step % divisor === 0n)) return undefined;
  const fits = (digits: bigint): boolean => {
    budget.spend();
    return !excluded.has(digits) && forbiddenDivisors.every((divisor) => digits % divisor !== 0n);
  };
  const roundUp = (magnitude: bigint): bigint => ((magnitude + step - 1n) / step) * step;
  const firstUp = low !== undefined && low > 0n ? roundUp(low) : 0n;
  for (let digits = firstUp; high === undefined || digits <= high; digits += step) if (fits(digits)) return digits;
  const firstDown = high !== undefined && high < 0n ? -roundUp(-high) : -step;
  for (let digits = firstDown; low === undefined || digits >= low; digits -= step) if (fits(digits)) return digits;
  return undefined;
}

/** Looks for a solution with fewer significant digits than one that no double holds. */
function rounderSolution(grid: Grid, step: bigint, tooLong: bigint, budget: Budget): number | undefined {
  const spare = Math.max(0, String(tooLong).length - String(step).length - 14);
  for (const factor of powersOfTen(spare + 16).slice(spare)) {
    const digits = nearestToZero(grid, step * factor, budget);
    const value = digits === undefined ? undefined : toDouble({ digits, scale: grid.scale });
    if (value !== undefined) return value;
  }
  return undefined;
}

function powersOfTen(amount: number): bigint[] {
  return Array.from({ length: amount }, (_, exponent) => 10n ** BigInt(exponent));
}

function leastCommonMultiple(a: bigint, b: bigint): bigint {
  let [divisor, rest] = [a, b];
  while (rest !== 0n) [divisor, rest] = [rest, divisor % rest];
  return (a / divisor) * b;
}
