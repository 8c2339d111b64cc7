import { createLocator } from "@eventwright/catalogue/files/data-file";
import { compareProblems } from "@eventwright/catalogue/problem-list";
import type { Catalogue } from "@eventwright/model/catalogue";
import type { Problem } from "@eventwright/model/problem";
import { gatherContext } from "./context.ts";
import type { LintRule } from "./rule.ts";
import { catastrophicPattern } from "./rules/catastrophic-pattern.ts";
import { eventName } from "./rules/event-name.ts";
import { ignoredKeyword, misspeltKeyword, unknownFormat } from "./rules/keywords.ts";
import { missingDescription, missingOwner, sunsetPassed, unusedFile } from "./rules/metadata.ts";
import { missingType, undeclaredRequired } from "./rules/objects.ts";
import { unsafeInteger } from "./rules/unsafe-integer.ts";
import { unsatisfiable } from "./rules/unsatisfiable.ts";
import { invalidDefault, invalidExample } from "./rules/values.ts";

export const lintRules: LintRule[] = [
  invalidExample,
  misspeltKeyword,
  unsatisfiable,
  catastrophicPattern,
  ignoredKeyword,
  unknownFormat,
  undeclaredRequired,
  invalidDefault,
  unsafeInteger,
  missingType,
  missingOwner,
  missingDescription,
  sunsetPassed,
  unusedFile,
  eventName,
];

/** The findings of the chosen rules, in the order of their places. */
export function lint(catalogue: Catalogue, ruleIds?: string[]): Problem[] {
  const unreadable: Problem[] = [];
  const context = gatherContext(catalogue, unreadable);
  const locate = createLocator(catalogue.root);
  const problems = new Map<string, Problem>();
  for (const rule of lintRules) {
    const severity = catalogue.config.lint[rule.id] ?? rule.severity;
    if (severity === "off" || (ruleIds && !ruleIds.includes(rule.id))) continue;
    const found = [...rule.find(context)].map(({ origin, ...text }) => ({
      ...locate(origin),
      pointer: origin.pointer,
      ...text,
    }));
    // A schema that is both written inline and referred to is met twice.
    for (const problem of rule === invalidExample ? [...unreadable, ...found] : found) {
      const key = [rule.id, problem.file, problem.pointer, problem.message].join(" ");
      problems.set(key, { ...problem, rule: rule.id, severity });
    }
  }
  return [...problems.values()].sort(compareProblems);
}
