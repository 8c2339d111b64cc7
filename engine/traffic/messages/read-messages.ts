import type { Problem } from "@eventwright/model/problem";
import { readBytes, requireReadable, standardInput, UnreadableInput } from "../input/bytes.ts";
import { Splitter } from "../input/splitter.ts";
import { decodeChunks } from "../input/text.ts";
import type { Message } from "./message.ts";
import { type UnwrapOptions, Unwrapper } from "./unwrap.ts";

/** What every command that reads traffic can be told. */
export interface ReadOptions {
  /** The largest message to read. */
  maxBytes?: number;
  /** Takes every value for a payload. */
  bare?: boolean;
  /** Stops the reading, without an error. */
  signal?: AbortSignal;
  /** Called now and then, with the number of messages so far. */
  onProgress?(messages: number): void;
}

export interface ReadSettings extends ReadOptions, UnwrapOptions {
  /** The expected payload is an array, so an array is not a list of messages. */
  expectsArray?: boolean;
}

const defaultMaxBytes = 16 * 2 ** 20;

/** Hands over each message of the files in turn. Returns a problem for each file that could not be read to its end. */
export async function readMessages(
  files: string[],
  settings: ReadSettings,
  onMessage: (message: Message, fileIndex: number) => void,
): Promise<Problem[]> {
  requireReadable(files);
  const { maxBytes = defaultMaxBytes, expectsArray, signal, onProgress } = settings;
  const problems: Problem[] = [];
  let messages = 0;
  let fileIndex = -1;
  const unwrapper = new Unwrapper(settings, (message) => {
    messages++;
    onMessage(message, fileIndex);
  });

  for (const path of files) {
    fileIndex++;
    const file = path === standardInput ? "stdin" : path;
    const splitter = new Splitter({ maxBytes, splitsArrays: !expectsArray }, (entry) => unwrapper.take(file, entry));
    try {
      for await (const chunk of decodeChunks(readBytes(path, signal))) {
        if (signal?.aborted) return problems;
        splitter.push(chunk);
        onProgress?.(messages);
      }
      splitter.end();
    } catch (error) {
      if (signal?.aborted) return problems;
      if (!(error instanceof UnreadableInput)) throw error;
      const { rule, message, fix } = error;
      problems.push({ rule, severity: "error", file, line: splitter.line, message, fix });
    }
  }
  return problems;
}
