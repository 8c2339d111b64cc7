import { createRequire } from "node:module";
import { Command, CommanderError } from "commander";
import { examplesText } from "./command.ts";
import { commands } from "./commands/index.ts";

const { version }: { version: string } = createRequire(import.meta.url)("../package.json");

const program = new Command("eventwright")
  .description("Turns a catalogue of JSON Schemas into TypeScript and Go packages, and gates their release.")
  .version(version)
  .enablePositionalOptions()
  .showHelpAfterError("Add --help to see how it is used.")
  .exitOverride()
  .addHelpText(
    "after",
    `${examplesText(["generate", "check --against origin/main", "help generate"])}\n\nExit codes: 0 fine, 1 findings, 2 bad usage or unusable input.`,
  );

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
  process.exitCode = error.exitCode === 0 ? 0 : 2;
}
