import { isJsonObject, type Json } from "@eventwright/model/json";
import type { Term } from "../logic/term.ts";
import { valueKey } from "../logic/terms.ts";
import { found, none, type Outcome } from "./outcome.ts";
import type { Solver } from "./solver.ts";

/** Every value of the term, each once. It ends with an unknown outcome unless there are provably no more. */
export function* distinctValues(term: Term, solver: Solver): Generator<Outcome> {
  const { terms } = solver;
  const seen = new Map<string, Json>();
  for (;;) {
    terms.budget.spend(seen.size);
    const outcome = solver.solve(terms.and([term, terms.not(terms.enum([...seen.values()]))]));
    if (outcome !== none) yield outcome;
    if (outcome.status !== "found") return;
    seen.set(valueKey(outcome.value), outcome.value);
    // Counting up from one value is far cheaper than a search for each.
    for (let serial = 1; ; serial++) {
      const value = variationsOf(outcome.value, serial).find(
        (variation) => !seen.has(valueKey(variation)) && solver.holds(term, variation),
      );
      if (value === undefined) break;
      terms.budget.spend(10);
      seen.set(valueKey(value), value);
      yield found(value);
    }
  }
}

function variationsOf(value: Json, serial: number): Json[] {
  if (typeof value === "number") return [value + serial];
  if (typeof value === "string") {
    const numbered = [`${value}${serial}`, `${value.slice(0, -String(serial).length)}${serial}`, `${serial}${value}`];
    return [...numbered, turned(value, serial)];
  }
  if (Array.isArray(value)) {
    const changed = variationsOf(value[0] ?? null, serial).map((item) => value.with(0, item));
    return [...changed, [...value, serial]];
  }
  if (!isJsonObject(value)) return [];
  const changed = Object.entries(value).flatMap(([name, member]) =>
    variationsOf(member, serial).map((variation) => ({ ...value, [name]: variation })),
  );
  return [...changed, { ...value, extra: serial }];
}

const wheels = ["0123456789", "abcdefghijklmnopqrstuvwxyz", "ABCDEFGHIJKLMNOPQRSTUVWXYZ"];

/** Counts up like an odometer, from the left, so that the text keeps its shape. It grows once its wheels run out. */
function turned(text: string, turns: number): string {
  let result = "";
  for (let left = turns, at = 0; left > 0; at++) {
    const character = text[at] ?? text.at(-1) ?? "a";
    const wheel = wheels.find((one) => one.includes(character)) ?? (at < text.length ? character : "ab");
    result += wheel[(wheel.indexOf(character) + wheel.length + left) % wheel.length];
    left = Math.floor(left / wheel.length);
  }
  return result + text.slice(result.length);
}

/** An array whose items satisfy the terms and all differ: a matching of positions to values. */
export function fillDistinct(positions: Term[], solver: Solver): Outcome {
  const pools = new Map<Term, { values: [string, Json][]; more: Generator<Outcome>; firstFree: number }>();
  const owners = new Map<string, number>();
  const items: Json[] = [];
  let doubt = none;

  const assign = (position: number, visited: Set<Term>): boolean => {
    const term = positions[position] as Term;
    if (visited.has(term)) return false;
    visited.add(term);
    const pool = pools.get(term) ?? { values: [], more: distinctValues(term, solver), firstFree: 0 };
    pools.set(term, pool);
    const take = ([key, value]: [string, Json]): true => {
      owners.set(key, position);
      items[position] = value;
      return true;
    };
    for (; ; pool.firstFree++) {
      if (pool.firstFree === pool.values.length) {
        const outcome: Outcome = pool.more.next().value ?? none;
        if (outcome.status === "unknown") doubt = outcome;
        if (outcome.status !== "found") break;
        pool.values.push([valueKey(outcome.value), outcome.value]);
      }
      const entry = pool.values[pool.firstFree] as [string, Json];
      if (!owners.has(entry[0])) return take(entry);
    }
    // All its values are taken, so another position has to move.
    solver.terms.budget.spend(pool.values.length);
    return pool.values.some((entry) => assign(owners.get(entry[0]) as number, visited) && take(entry));
  };

  solver.path.push(0);
  const filled = positions.every((_, position) => assign(position, new Set()));
  solver.path.pop();
  return filled ? found(items) : doubt;
}
