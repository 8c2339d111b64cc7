import type { Command } from "commander";
import { mergeReportsCommand, validateCommand } from "./validate.ts";

export const trafficCommands: Command[] = [validateCommand, mergeReportsCommand];
