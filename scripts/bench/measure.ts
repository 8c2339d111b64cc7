import { existsSync } from "node:fs";
import { resolve } from "node:path";

/** One line of the benchmark's table. */
export interface Figure {
  work: string;
  /** Ours and the peer's, with units, and the ratio between them. */
  result: string;
  target?: string;
  met?: boolean;
}

/** The default export of each `*.bench.ts`. It gets an empty folder, which is removed afterwards. */
export type Benchmark = (scratch: string) => Promise<Figure[]>;

/** A path in the third-party data, which is kept out of this repository. */
export function dataPath(...path: string[]): string {
  const full = resolve(process.env.EVENTWRIGHT_DATA ?? "../shared", ...path);
  if (!existsSync(full)) throw new Error(`${full} is missing. See docs/contributing.md, or set EVENTWRIGHT_DATA.`);
  return full;
}

export async function millisecondsOf(work: () => unknown): Promise<number> {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

/** The median of each contender's measurements. They take turns, so that a busy moment hits all alike. */
export async function interleave<Name extends string>(
  rounds: number,
  contenders: Record<Name, () => number | Promise<number>>,
): Promise<Record<Name, number>> {
  const samples = (Object.keys(contenders) as Name[]).map((name): [Name, number[]] => [name, []]);
  for (let round = 0; round < rounds; round++) {
    for (const [name, values] of samples) values.push(await contenders[name]());
  }
  const medians = samples.map(([name, values]) => [name, median(values)]);
  return Object.fromEntries(medians);
}

/** A figure for "ours takes less time than the peer's, by this factor". */
export function speedUp(work: string, ours: number, peer: number, unit: string, target?: number): Figure {
  const shown = (value: number): string => `${Number(value.toPrecision(3))} ${unit}`;
  const figure = { work, result: `${(peer / ours).toFixed(2)}× (${shown(ours)} against ${shown(peer)})` };
  return target === undefined ? figure : { ...figure, target: `${target}×`, met: peer / ours >= target };
}

/** Node's flags that make a process print its peak memory. */
export const printPeakMemory: string[] = ["--import", new URL("print-peak-memory.mjs", import.meta.url).href];

export function median(values: number[]): number {
  return values.sort((a, b) => a - b)[Math.floor(values.length / 2)] as number;
}
