import type { GenerateResult } from "@eventwright/generate/result";
import type { Target } from "@eventwright/generate/targets";
import type { Problem } from "@eventwright/model/problem";
import { count } from "@eventwright/model/text";
import { type Command, Option } from "commander";
import { defineCommand, listOption } from "../command.ts";
import { Progress, printFailure, printReport } from "../output.ts";
import type { Report } from "../report.ts";

interface GenerateFlags {
  root: string;
  check?: boolean;
  watch?: boolean;
  domain?: string[];
  target?: Target[];
}

export const generateCommand: Command = defineCommand<GenerateFlags>({
  name: "generate",
  description: "Write the TypeScript and Go packages.",
  options: [
    new Option("--check", "write nothing; exit 1 if packages/ is out of date"),
    new Option("--watch", "generate again after each change").conflicts("check"),
    listOption("--domain <names>", "only these domains"),
    listOption("--target <names>", "only these of the config's targets, such as typescript or go"),
  ],
  examples: ["generate", "generate --check", "generate --watch", "generate --domain orders,payments --target go"],
  async run(options) {
    if (!options.watch) return generateOnce(options);
    const { watchCatalogue } = await import("@eventwright/generate/watch");
    await watchCatalogue(options.root, () =>
      generateOnce(options).then(
        (report) => printReport(report, options),
        (error) => printFailure(error, options),
      ),
    );
    process.stderr.write("Watching for changes. Press Ctrl+C to stop.\n");
    return undefined;
  },
});

async function generateOnce({ root, check, domain, target }: GenerateFlags): Promise<Report> {
  const { generateRoot } = await import("@eventwright/generate/generate-root");
  const { optimiseLess } = await import("../v8-settings.ts");
  optimiseLess();
  const progress = new Progress();
  const onProgress = (done: number, total: number): void =>
    progress.update(`Generating: ${Math.floor((100 * done) / total)}%`);
  const options = { check, domains: domain, targets: target, onProgress };
  const { result, events, domains } = await generateRoot(root, options).finally(() => progress.clear());

  const scope = `${count(events, "event version")} in ${count(domains, "domain")}`;
  if (check) return checkReport(result, scope);
  const { written, removed, unchanged } = result;
  return {
    json: result,
    summary: [
      `Generated ${scope}: ${count(written.length, "file")} written, ${removed.length} removed, ${unchanged} unchanged.`,
    ],
  };
}

const staleFilesShown = 20;

function checkReport(result: GenerateResult, scope: string): Report {
  const stale =
    (message: string) =>
    (file: string): Problem => ({ rule: "stale-output", severity: "error", file, message });
  const problems = [
    ...result.written.map(stale("This file is missing, or is not what the catalogue generates.")),
    ...result.removed.map(stale("The catalogue no longer generates this file.")),
  ];
  const failed = problems.length > 0;
  const verdict = failed
    ? `${count(problems.length, "generated file is", "generated files are")} out of date. Run, then commit:  eventwright generate`
    : `The packages are up to date: ${scope}.`;
  return { failed, json: result, problems: problems.slice(0, staleFilesShown), summary: [verdict] };
}
