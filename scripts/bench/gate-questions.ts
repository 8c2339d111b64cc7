import { readFileSync } from "node:fs";
import { dataPath } from "./measure.ts";

/** `isKnownBreak` says that the data has a counterexample. */
export interface Question {
  id: string;
  old: object;
  next: object;
  mode: "backward" | "forward";
  isKnownBreak: boolean;
}

interface Pair {
  id: string;
  old: object;
  new: object;
  onlyOldAccepts: unknown;
  onlyNewAccepts: unknown;
}

/** Both directions of each public pair, less those that break only by an email address longer than RFC 5321 allows. */
export function gateQuestions(): Question[] {
  const pairs = ["apicurio", "json-schema-diff", "iglu"].flatMap((name): Pair[] =>
    JSON.parse(readFileSync(dataPath("compat-pairs", `${name}.json`), "utf8")),
  );
  return pairs
    .flatMap(({ id, old, new: next, onlyOldAccepts, onlyNewAccepts }): Question[] => [
      { id, old, next, mode: "backward", isKnownBreak: onlyOldAccepts !== null },
      { id, old, next, mode: "forward", isKnownBreak: onlyNewAccepts !== null },
    ])
    .filter(({ id, mode }) => mode === "forward" || !/com\.sendgrid.*2-0-0 -> 3-0-0/.test(id));
}
