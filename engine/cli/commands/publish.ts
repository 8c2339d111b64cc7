import type { Publication, StepState } from "@eventwright/release/publish/publish";
import { type Command, Option } from "commander";
import { defineCommand } from "../command.ts";

const wording: Record<StepState, string> = { published: "published", present: "already there", planned: "to publish" };

export const publishCommand: Command = defineCommand<{ dryRun?: boolean }>({
  name: "publish",
  description: "Publish the recorded releases to npm, and push Go's tags.",
  options: [new Option("--dry-run", "print the plan, and publish nothing")],
  examples: ["publish --dry-run", "publish"],
  async run({ root, dryRun }) {
    const { loadCatalogue } = await import("@eventwright/catalogue/load-catalogue");
    const { publishCatalogue } = await import("@eventwright/release/publish/publish");
    const result = await publishCatalogue(loadCatalogue(root), { dryRun });
    const failed = result.findings.some(({ severity }) => severity === "error");
    const rows = failed ? [] : result.packages.flatMap(stepRows);
    let summary = rows.length > 0 ? "Everything was published already." : "There is nothing to publish.";
    if (rows.some((row) => row.includes(wording.published))) summary = "Published.";
    if (rows.some((row) => row.includes(wording.planned))) summary = "A dry run: nothing was published.";
    return {
      failed,
      json: result,
      table: rows.length > 0 ? [["Where", "What", "State"], ...rows] : undefined,
      problems: result.findings,
      summary: [failed ? "Nothing was published." : summary],
    };
  },
});

function stepRows({ version, npm, go }: Publication): string[][] {
  return [
    ...(npm ? [["npm", `${npm.package}@${version}`, wording[npm.state]]] : []),
    ...(go ? [["Git tag", go.tag, wording[go.state]]] : []),
  ];
}
