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
    const { created, kept } = init(resolve(root), { scope, goModule });
    const advice: Record<string, string> = {
      "package.json": ' For `npx changeset`, it needs "packages/ts/*" among its "workspaces".',
      ".gitattributes": " For Windows, it needs the line:  packages/** eol=lf",
    };
    return {
      json: { created, kept },
      summary: [
        `Created ${count(created.length, "file")}${created.length > 0 ? ":" : "."}`,
        ...created.map((file) => `  ${file}`),
        ...kept.map((file) => `Kept your ${file}.${advice[file] ?? ""}`),
        "Next:  npm install && npx eventwright generate",
      ],
    };
  },
});
