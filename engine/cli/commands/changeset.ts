import type { Command } from "commander";
import { defineCommand } from "../command.ts";
import { versionLines } from "../format/check.ts";

export const changesetCommand: Command = defineCommand({
  name: "changeset",
  description: "Write the changesets that the changes since the last release need.",
  examples: ["changeset", "changeset --format json"],
  async run({ root }) {
    const { loadCatalogue } = await import("@eventwright/catalogue/load-catalogue");
    const { writeChangesets } = await import("@eventwright/release/changeset");
    const result = await writeChangesets(loadCatalogue(root));
    const { written, removed, releases } = result;
    const edits = [...written.map((file) => `Wrote ${file}`), ...removed.map((file) => `Removed ${file}`)];
    const outlook =
      releases.length > 0
        ? [
            `${edits.length > 0 ? "The" : "The changesets are up to date. The"} next release:`,
            ...versionLines(releases),
          ]
        : ["Nothing has changed since the last release."];
    return { json: result, summary: [...edits, ...outlook] };
  },
});
