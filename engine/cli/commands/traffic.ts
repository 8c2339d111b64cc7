import type { Command } from "commander";
import { inferCommand } from "./infer.ts";
import { reconcileCommand } from "./reconcile.ts";
import { mergeReportsCommand, validateCommand } from "./validate.ts";

export const trafficCommands: Command[] = [validateCommand, mergeReportsCommand, inferCommand, reconcileCommand];
