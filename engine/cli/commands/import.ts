import { resolve } from "node:path";
import { count } from "@eventwright/model/text";
import { type Command, Option } from "commander";
import { defineCommand } from "../command.ts";

export const importCommand: Command = defineCommand<{ dryRun?: boolean; domain?: string; service?: string }>({
  name: "import",
  description: "Copy a folder of existing schemas and their examples into the catalogue.",
  arguments: { "<dir>": "the folder; it is not changed" },
  options: [
    new Option("--dry-run", "show where each file would go, and write nothing"),
    new Option("--domain <name>", "put every event in this domain"),
    new Option("--service <name>", "put every event in this service"),
  ],
  examples: ["import ../legacy-schemas --dry-run", "import ../checkout/schemas --domain orders --service checkout"],
  async run({ root, dryRun, domain, service }, [directory = ""]) {
    const { importFolder } = await import("@eventwright/adopt/import/import-folder");
    const { files, created, problems } = importFolder(resolve(root), directory, { dryRun, domain, service });
    const errors = problems.filter(({ severity }) => severity === "error").length;
    const present = files.length > created ? ` (${files.length - created} there already)` : "";
    const outcome = dryRun
      ? `Would import ${count(files.length, "file")}`
      : `Imported ${count(files.length, "file")}${present}`;
    return {
      failed: errors > 0,
      json: { files, problems },
      table: files.length > 0 ? [["From", "To"], ...files.map(({ from, to }) => [from, to])] : undefined,
      problems,
      summary: [
        errors > 0 ? `${outcome}, with ${count(errors, "error")}.` : `${outcome}.`,
        dryRun ? "To do it, run this again without --dry-run." : "Next:  eventwright lint",
      ],
    };
  },
});
