import { type Command, Option } from "commander";
import { defineCommand } from "../command.ts";
import { findingAsProblem, verdictLine, versionLines } from "../format/check.ts";
import { checkMarkdown } from "../format/check-markdown.ts";
import { emptyCatalogueLines } from "../format/empty-catalogue.ts";

export const checkCommand: Command = defineCommand<{ against?: string }>({
  name: "check",
  description: "Check that no change breaks the consumers of what was released.",
  options: [new Option("--against <ref>", 'take the releases and settings from a Git ref, or from "npm"')],
  examples: ["check", "check --against origin/main --format markdown", "check --against npm"],
  async run({ root, against }) {
    const { loadCatalogue } = await import("@eventwright/catalogue/load-catalogue");
    const { checkCatalogue } = await import("@eventwright/release/check");
    const catalogue = loadCatalogue(root);
    const result = await checkCatalogue(catalogue, { against });
    const failed = result.verdict !== "compatible";
    return {
      failed,
      json: result,
      problems: result.findings.map(findingAsProblem),
      summary: [
        verdictLine(result),
        ...(failed ? [] : versionLines(result.releases)),
        ...emptyCatalogueLines(catalogue),
      ],
      markdown: () => checkMarkdown(result),
    };
  },
});
