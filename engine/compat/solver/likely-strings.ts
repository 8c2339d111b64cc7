import { knownFormats } from "@eventwright/model/formats/formats";

/** The everyday part of a format. Validators disagree about the rest, so a counterexample stays in it if it can. */
export const plainPatterns: ReadonlyMap<string, string> = new Map([
  ["email", "^[a-z0-9]+@[a-z0-9]+\\.[a-z]+$"],
  ["uri", "^[a-z]+:(?://)?[a-z0-9][a-z0-9./-]*$"],
  ["hostname", "^[a-z0-9.]+$"],
]);

/** Strings worth trying before any automaton is built. The caller checks each. */
export function* likelyStrings(formats: string[], { min, max }: { min: number; max: number }): Generator<string> {
  for (const name of formats) {
    const sample = knownFormats.get(name)?.sample ?? "";
    yield sample.length < min ? lengthen(name, sample, min - sample.length) : sample;
  }
  const length = Math.min(Math.max(min, 1), max);
  for (const character of "abA0 %") yield character.repeat(length);
  if (min === 0) yield "";
  // Enough for most back-references to tell a match from a mismatch.
  if (max > 1 && min <= 4) yield* ["aa", "ab", "aba", "abab"];
}

function lengthen(format: string, sample: string, extra: number): string {
  if (format === "date-time" || format === "time")
    return sample.replace("Z", `.${"0".repeat(Math.max(1, extra - 1))}Z`);
  const padding = "a".repeat(extra);
  if (format === "hostname") return padding.replace(/(a{49})a/g, "$1.") + sample;
  return format === "email" ? padding + sample : sample + padding;
}
