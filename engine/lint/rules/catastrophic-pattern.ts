import { appendPointer } from "@eventwright/model/pointer";
import { backtracksExponentially } from "../backtracking.ts";
import type { LintRule } from "../rule.ts";

export const catastrophicPattern: LintRule = {
  id: "catastrophic-pattern",
  severity: "error",
  *find({ schemas }) {
    const verdicts = new Map<string, boolean>();
    for (const { origin, pattern, patternProperties } of schemas) {
      const places = [...(patternProperties?.keys() ?? [])].map((key) => [key, ["patternProperties", key]] as const);
      for (const [source, path] of pattern === undefined ? places : [[pattern, ["pattern"]] as const, ...places]) {
        if (!verdicts.has(source)) verdicts.set(source, backtracksExponentially(source));
        if (!verdicts.get(source)) continue;
        yield {
          origin: { ...origin, pointer: appendPointer(origin.pointer, ...path) },
          message:
            "A repeated part of this pattern can match one text in several ways, so a short payload can stall a validator for hours.",
          fix: "Leave one way to match: write (a+)+ as a+, and (\\w+-?)+ as \\w+(-\\w+)*-?.",
        };
      }
    }
  },
};
