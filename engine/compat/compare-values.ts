import { requireKnown } from "@eventwright/catalogue/find-event";
import { loadSchema } from "@eventwright/catalogue/load-schema";
import { type CompareOptions, compareGraphs } from "./compare.ts";
import type { Comparison } from "./finding.ts";

/** Compares two schemas held in memory, in any dialect. */
export function compareValues(oldSchema: unknown, newSchema: unknown, options: Partial<CompareOptions>): Comparison {
  const { mode = "backward", strict = false } = options;
  requireKnown("mode", [mode], ["backward", "forward", "full"]);
  const old = loadSchema(oldSchema, { label: "old schema" });
  const next = loadSchema(newSchema, { label: "new schema" });
  const { verdict, findings } = compareGraphs(old, next, { mode, strict });
  return { verdict, findings: findings.map(({ origin: _, ...finding }) => finding) };
}
