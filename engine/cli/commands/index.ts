import type { Command } from "commander";
import { changesetCommand } from "./changeset.ts";
import { checkCommand } from "./check.ts";
import { diffCommand } from "./diff.ts";
import { docsCommand } from "./docs.ts";
import { exportCommand } from "./export.ts";
import { generateCommand } from "./generate.ts";
import { importCommand } from "./import.ts";
import { initCommand } from "./init.ts";
import { lintCommand } from "./lint.ts";
import { listCommand } from "./list.ts";
import { newCommand } from "./new.ts";
import { publishCommand } from "./publish.ts";
import { scaffoldCommand } from "./scaffold.ts";
import { trafficCommands } from "./traffic.ts";
import { versionCommand } from "./version.ts";

/** In the order of `--help`. */
export const commands: Command[] = [
  initCommand,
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
  ...trafficCommands,
  docsCommand,
  exportCommand,
  scaffoldCommand,
];
