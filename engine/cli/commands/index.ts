import type { Command } from "commander";
import { diffCommand } from "./diff.ts";
import { generateCommand } from "./generate.ts";
import { listCommand } from "./list.ts";

/** In the order of `--help`. */
export const commands: Command[] = [listCommand, generateCommand, diffCommand];
