import { Command, Option } from "commander";
import { type CommonOptions, printFailure, printReport } from "./output.ts";
import { formats, type Report } from "./report.ts";

export interface CommandSpec<Options> {
  name: string;
  description: string;
  /** Commander's notation to a description: `"<file>"`, `"[files...]"`. */
  arguments?: Record<string, string>;
  options?: Option[];
  /** Command lines for `--help`, without the leading `eventwright`. */
  examples: string[];
  /** Loads what it needs with `import()`, so that one command does not slow the start of the others. */
  run(options: Options & CommonOptions, args: string[]): Promise<Report | undefined>;
}

/** Gives a command what all share: `--root`, `--format`, examples, and exit codes 0, 1 and 2. */
export function defineCommand<Options = unknown>(spec: CommandSpec<Options>): Command {
  const command = new Command(spec.name).description(spec.description);
  for (const [name, description] of Object.entries(spec.arguments ?? {})) command.argument(name, description);
  for (const option of spec.options ?? []) command.addOption(option);
  return withCommonOptions(command)
    .addHelpText("after", examplesText(spec.examples))
    .action(async () => {
      const options = command.opts() as Options & CommonOptions;
      try {
        const report = await spec.run(options, command.args);
        if (report) printReport(report, options);
        if (report?.failed) process.exitCode = 1;
      } catch (error) {
        printFailure(error, options);
        process.exitCode = 2;
      }
    });
}

export function withCommonOptions(command: Command): Command {
  return command
    .option("--root <dir>", "the folder that holds schemas/", ".")
    .addOption(new Option("--format <format>", "how to print the result").choices(formats).default("text"));
}

export function examplesText(examples: string[]): string {
  return `\nExamples:\n${examples.map((example) => `  eventwright ${example}`).join("\n")}`;
}

/** An option that takes several values, repeated or with commas. */
export function listOption(flags: string, description: string): Option {
  return new Option(flags, description).argParser((value, earlier: string[] = []) => [...earlier, ...value.split(",")]);
}
