import type { Command } from "commander";
import { changesetCommand } from "./changeset.ts";
import { checkCommand } from "./check.ts";
import { diffCommand } from "./diff.ts";
import { generateCommand } from "./generate.ts";
import { importCommand } from "./import.ts";
import { lintCommand } from "./lint.ts";
import { listCommand } from "./list.ts";
import { newCommand } from "./new.ts";
import { publishCommand } from "./publish.ts";
import { versionCommand } from "./version.ts";

/** In the order of `--help`. */
export const commands: Command[] = [
  newCommand,
  importCommand,
  listCommand,
  lintCommand,
  generateCommand,
  diffCommand,
  checkCommand,
  changesetCommand,
  versionCommand,
  publishCommand,
];
