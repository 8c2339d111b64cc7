import type { Problem } from "@eventwright/model/problem";
import { count } from "@eventwright/model/text";
import type { ScaffoldOptions } from "@eventwright/scaffold/scaffold";
import { type Command, Option } from "commander";
import { defineCommand } from "../command.ts";

export const scaffoldCommand: Command = defineCommand<ScaffoldOptions>({
  name: "scaffold",
  description: "Start a consumer: a small project with a typed handler for each event.",
  arguments: { "<events...>": "<domain>/<service>/<event>@v<N>, of any domains" },
  options: [
    new Option("--language <language>", "what to write it in").choices(["typescript", "go"]).makeOptionMandatory(),
    new Option("--broker <broker>", "what it reads from").choices(["kafka", "rabbitmq"]).makeOptionMandatory(),
    new Option("--out <dir>", "the project's folder, which also names it").makeOptionMandatory(),
    new Option("--local", "depend on this catalogue's packages/ instead of the published versions"),
  ],
  examples: ["scaffold --language go --broker kafka --out ../invoicing orders/checkout/order-created@v1"],
  async run(options, names) {
    const { loadCatalogue } = await import("@eventwright/catalogue/load-catalogue");
    const { scaffold } = await import("@eventwright/scaffold/scaffold");
    const { created, kept, dependencies, warnings } = scaffold(loadCatalogue(options.root), names, options);
    const problems = kept.length > 0 ? [...warnings, keptFiles(kept)] : warnings;
    const sources = dependencies.map(
      ({ domain, localPath }) => `  ${domain.name}: ${localPath ?? `the published ${domain.version}`}`,
    );
    const install = options.language === "go" ? "go mod tidy && go test ./..." : "npm install && npm test";
    return {
      json: { directory: options.out, created, kept, problems },
      problems,
      summary: [
        `Wrote ${count(created.length, "file")} to ${options.out}. Its packages:`,
        ...sources,
        `In that folder, run:  ${install}`,
      ],
    };
  },
});

function keptFiles(details: string[]): Problem {
  return {
    rule: "file-kept",
    severity: "warning",
    message: "These files were there already, and are unchanged:",
    details,
    fix: "To see what they would hold, scaffold into an empty folder.",
  };
}
