import type { Command } from "commander";
import { changesetCommand } from "./changeset.ts";
import { checkCommand } from "./check.ts";
import { diffCommand } from "./diff.ts";
import { generateCommand } from "./generate.ts";
import { listCommand } from "./list.ts";
import { publishCommand } from "./publish.ts";
import { versionCommand } from "./version.ts";

/** In the order of `--help`. */
export const commands: Command[] = [
  listCommand,
  generateCommand,
  diffCommand,
  checkCommand,
  changesetCommand,
  versionCommand,
  publishCommand,
];
