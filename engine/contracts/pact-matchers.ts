import { isJsonObject, type Json } from "@eventwright/model/json";

export interface MatchingRule {
  /** From the message's body. `*` stands for any key or index. */
  path: string[];
  /** Pact's names for them: `type`, `integer`, `regex`, `values` and so on. */
  kinds: string[];
}

/** Reads a message's `matchingRules.body`: path expressions, each with its matchers. */
export function readMatchingRules(rules: Json | undefined): MatchingRule[] {
  return Object.entries(isJsonObject(rules) ? rules : {}).map(([expression, entry]) => {
    const matchers = isJsonObject(entry) && Array.isArray(entry.matchers) ? entry.matchers.filter(isJsonObject) : [];
    // A matcher with only `min` or `regex` leaves its name implied.
    const kinds = matchers.map(({ match, regex }) => (typeof match === "string" ? match : regex ? "regex" : "type"));
    const steps = expression.matchAll(/\['((?:[^'\\]|\\.)*)'\]|\[(\d+|\*)\]|\.([^.[]+)/g);
    return {
      path: [...steps].map(([, quoted, index, name]) => quoted?.replace(/\\(.)/g, "$1") ?? index ?? name ?? ""),
      kinds,
    };
  });
}

/** The matchers of the most specific rule for exactly this place. */
export function matchersAt(rules: MatchingRule[], path: string[]): string[] | undefined {
  const wildcards = (rule: MatchingRule): number => rule.path.filter((step) => step === "*").length;
  return rules
    .filter(
      (rule) =>
        rule.path.length === path.length && rule.path.every((step, index) => step === "*" || step === path[index]),
    )
    .sort((a, b) => wildcards(a) - wildcards(b))[0]?.kinds;
}
