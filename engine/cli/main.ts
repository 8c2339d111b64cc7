import { createRequire } from "node:module";
import { parseArgs } from "node:util";
import { inputError } from "@eventwright/model/problem";
import { Command, CommanderError } from "commander";
import { examplesText, withCommonOptions } from "./command.ts";
import { commands } from "./commands/index.ts";
import { printFailure } from "./output.ts";
import { formats } from "./report.ts";

const { version }: { version: string } = createRequire(import.meta.url)("../package.json");

const helpHint = "Add --help to see how it is used.";

const program = withCommonOptions(new Command("eventwright"))
  .description("Turns a catalogue of JSON Schemas into TypeScript and Go packages, and gates their release.")
  .version(version)
  .enablePositionalOptions()
  .showHelpAfterError(helpHint)
  .exitOverride()
  .hook("preAction", passOptionsOn)
  .addHelpText(
    "after",
    `${examplesText(["generate", "check --against origin/main", "help generate"])}\n\nExit codes: 0 fine, 1 findings, 2 bad usage or unusable input.`,
  );

/** `--root` and `--format` may stand before the command's name as well as after it. */
function passOptionsOn(parent: Command, command: Command): void {
  for (const [name, value] of Object.entries(parent.opts())) {
    if (command.getOptionValueSource(name) === "default") command.setOptionValue(name, value);
  }
}

/** Commander has told the person. A program that asked for a format reads standard output. */
function reportBadUsage({ message }: CommanderError): void {
  const { values } = parseArgs({ strict: false, options: { format: { type: "string" } } });
  const format = formats.find((name) => name === values.format);
  if (format === undefined || format === "text") return;
  const problem = { rule: "bad-usage", message: message.replace(/^error: /, ""), fix: helpHint };
  printFailure(inputError(problem), { root: ".", format });
}

function adopt(parent: Command, command: Command): void {
  command.copyInheritedSettings(parent);
  for (const child of command.commands) adopt(command, child);
}

for (const command of commands) {
  adopt(program, command);
  program.addCommand(command);
}

// A reader that has seen enough, such as `head`, is no failure.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") throw error;
});

try {
  await program.parseAsync();
} catch (error) {
  if (!(error instanceof CommanderError)) throw error;
  if (error.exitCode !== 0) {
    reportBadUsage(error);
    process.exitCode = 2;
  }
}
