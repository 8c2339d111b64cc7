import { setFlagsFromString } from "node:v8";

/**
 * In a run of a few seconds, Node 20's optimising compiler takes a third of the processor time, and repays little of
 * it. This makes it wait for hotter code. Later versions of V8 have a cheaper middle tier, and not this flag.
 */
export function optimiseLess(): void {
  if (process.versions.v8.startsWith("11.")) setFlagsFromString("--interrupt-budget=600000");
}

/**
 * Parsing fills the heap and the string table with short strings that soon die. V8 lets them grow to several times
 * the live data, by chance, so a longer run would meet a higher peak.
 */
export function collectSooner(): void {
  setFlagsFromString("--heap-growing-percent=30");
}
