import type { Problem, Severity } from "@eventwright/model/problem";
import { count } from "@eventwright/model/text";
import type { Command } from "commander";
import { defineCommand, listOption } from "../command.ts";

/** Of each rule's warnings and notes, so that a large catalogue's errors are not buried. */
const shownOfEachRule = 5;

export const lintCommand: Command = defineCommand<{ rule?: string[] }>({
  name: "lint",
  description: "Find faults in schemas, examples and metadata.",
  options: [listOption("--rule <ids>", "run only these rules, and show all that they find")],
  examples: ["lint", "lint --rule missing-owner,invalid-default", "lint --format github"],
  async run({ root, rule }) {
    const { loadCatalogue } = await import("@eventwright/catalogue/load-catalogue");
    const { requireKnown } = await import("@eventwright/catalogue/find-event");
    const { lint, lintRules } = await import("@eventwright/lint/lint");
    requireKnown(
      "rule",
      rule ?? [],
      lintRules.map(({ id }) => id),
    );
    const catalogue = loadCatalogue(root);
    const findings = lint(catalogue, rule);

    const totals = new Map<string, number>();
    const isShown = ({ rule: id, severity }: Problem): boolean => {
      if (rule || severity === "error") return true;
      totals.set(id, (totals.get(id) ?? 0) + 1);
      return (totals.get(id) as number) <= shownOfEachRule;
    };
    const shown = findings.filter(isShown);
    const more = [...totals]
      .filter(([, total]) => total > shownOfEachRule)
      .map(([id, total]) => `${total - shownOfEachRule} more of ${id}:  eventwright lint --rule ${id}`);
    const amountOf = (severity: Severity): number => findings.filter((finding) => finding.severity === severity).length;
    const amounts = (["error", "warning", "note"] as const).map((severity) => count(amountOf(severity), severity));
    return {
      failed: amountOf("error") > 0,
      json: { findings },
      problems: [
        ...shown.filter(({ severity }) => severity !== "error"),
        ...shown.filter(({ severity }) => severity === "error"),
      ],
      summary: [...more, `Linted ${count(catalogue.events.length, "event version")}: ${amounts.join(", ")}.`],
    };
  },
});
