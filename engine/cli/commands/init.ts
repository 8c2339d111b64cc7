import { resolve } from "node:path";
import { count } from "@eventwright/model/text";
import { type Command, Option } from "commander";
import { defineCommand } from "../command.ts";

export const initCommand: Command = defineCommand<{ scope?: string; goModule?: string }>({
  name: "init",
  description: "Start a catalogue repository. No file is overwritten.",
  options: [
    new Option("--scope <scope>", "the npm scope of the generated packages"),
    new Option("--go-module <path>", "the repository's import path in Go"),
  ],
  examples: ["init", "init --scope @acme --go-module github.com/acme/events"],
  async run({ root, scope, goModule }) {
    const { init } = await import("@eventwright/adopt/init");
    const { created, kept, advice, needsImport } = init(resolve(root), { scope, goModule });
    return {
      json: { created, kept },
      summary: [
        `Created ${count(created.length, "file")}${created.length > 0 ? ":" : "."}`,
        ...created.map((file) => `  ${file}`),
        ...kept.map((file) => `Kept your ${file}.`),
        ...advice,
        `Next:  npm install && npx eventwright ${needsImport ? "import schemas --dry-run" : "generate"}`,
      ],
    };
  },
});
