import { constants } from "node:os";
import type { ReadOptions } from "@eventwright/traffic/messages/read-messages";
import { InvalidArgumentError, Option } from "commander";
import { Progress } from "../output.ts";

export interface TrafficOptions {
  bare?: boolean;
  maxSize: number;
}

export const trafficFiles = "NDJSON or JSON, plain or gzip; - is standard input";

/** A JavaScript string holds no more than 512 MiB. */
const largestMaxSize = 256;

export function trafficOptions(): Option[] {
  const parseSize = (text: string): number => {
    if (Number(text) > 0 && Number(text) <= largestMaxSize) return Number(text);
    throw new InvalidArgumentError(`Give a number of MiB, up to ${largestMaxSize}.`);
  };
  return [
    new Option("--bare", "take every value for a payload, and unwrap nothing"),
    new Option("--max-size <MiB>", "the largest message to read").argParser(parseSize).default(16),
  ];
}

/** How long a producer that got the same signal, such as kcat, has to hand over what it has already consumed. */
const drainMilliseconds = 3000;

/** Runs work that reads traffic, with a progress line. A signal ends the reading, so that there is still a result. */
export async function whileReading<Result>(
  files: string[],
  { bare, maxSize }: TrafficOptions,
  work: (options: ReadOptions) => Promise<Result>,
): Promise<Result> {
  const progress = new Progress();
  const controller = new AbortController();
  const startedAt = performance.now();
  let isDraining = false;
  const onSignal = (name: "SIGINT" | "SIGTERM"): void => {
    process.exitCode = 128 + constants.signals[name];
    if (isDraining || !files.includes("-")) controller.abort();
    else setTimeout(() => controller.abort(), drainMilliseconds).unref();
    isDraining = true;
  };
  const onProgress = (messages: number): void => {
    const rate = Math.round((messages * 1000) / (performance.now() - startedAt));
    progress.update(`Read ${messages} messages, ${rate} a second`);
  };
  process.on("SIGINT", onSignal).on("SIGTERM", onSignal);
  try {
    return await work({ bare, maxBytes: maxSize * 2 ** 20, signal: controller.signal, onProgress });
  } finally {
    process.off("SIGINT", onSignal).off("SIGTERM", onSignal);
    progress.clear();
  }
}

/** Whether a signal came during `whileReading`. */
export function wasInterrupted(): boolean {
  return Number(process.exitCode) > 128;
}

/** For `Report.failed`. Input that was unusable, or a signal, still gets its report, but has an exit code of its own. */
export function failsWith({ findings, unusable }: { findings: boolean; unusable: boolean }): boolean {
  if (wasInterrupted()) return false;
  if (unusable) process.exitCode = 2;
  return findings && !unusable;
}
