import type { VersionResult } from "@eventwright/release/version";
import type { Command } from "commander";
import { defineCommand } from "../command.ts";
import { findingAsProblem, versionLines } from "../format/check.ts";

const headlines: Record<VersionResult["outcome"], string> = {
  released: "Recorded:",
  finished: "Finished the release that was interrupted:",
  unchanged: "Nothing to release. Change a schema, then run:  eventwright changeset",
  refused: "Nothing was released.",
};

export const versionCommand: Command = defineCommand({
  name: "version",
  description: "Run the gate, turn the changesets into versions, and record them in the ledger.",
  examples: ["version", "version --format json"],
  async run({ root }) {
    const { versionCatalogue } = await import("@eventwright/release/version");
    const result = await versionCatalogue(root);
    const { outcome, findings, releases } = result;
    const next = releases.length > 0 ? ["Commit the result, then run:  eventwright publish"] : [];
    return {
      failed: outcome === "refused",
      json: result,
      problems: findings.map(findingAsProblem),
      summary: [headlines[outcome], ...versionLines(releases), ...next],
    };
  },
});
