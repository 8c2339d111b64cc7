import { accessSync, closeSync, constants, createReadStream, openSync, readSync, statSync } from "node:fs";
import { addAbortSignal } from "node:stream";
import { setImmediate } from "node:timers/promises";
import { createGunzip } from "node:zlib";
import { InputError, type Problem } from "@eventwright/model/problem";

export const standardInput = "-";

/** The input cannot be read any further. What came before still counts. */
export class UnreadableInput extends Error {
  readonly rule: string;
  readonly fix: string;

  constructor(rule: string, message: string, fix: string) {
    super(message);
    this.rule = rule;
    this.fix = fix;
  }
}

/** Throws before any work is done, so that a long run does not end on a misspelt name. */
export function requireReadable(files: string[]): void {
  const problems = files.flatMap((file): Problem[] => {
    const fault = file === standardInput ? undefined : faultOf(file);
    return fault ? [{ rule: "unreadable-file", severity: "error", file, ...fault }] : [];
  });
  if (problems.length > 0) throw new InputError(problems);
}

function faultOf(file: string): Pick<Problem, "message" | "fix"> | undefined {
  try {
    accessSync(file, constants.R_OK);
    if (!statSync(file).isDirectory()) return undefined;
    return { message: "This is a folder, not a file.", fix: "Name the files in it." };
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    return code === "ENOENT"
      ? { message: "There is no such file.", fix: "Check the path, or give - for standard input." }
      : { message: `This file cannot be read (${code}).`, fix: "Check its permissions." };
  }
}

/** The bytes of a file or of standard input, decompressed if they start as gzip does. A chunk lasts until the next is asked for. */
export async function* readBytes(file: string, signal?: AbortSignal): AsyncGenerator<Buffer> {
  const { head, chunks } = await peek(open(file, signal), 2);
  yield* head[0] === 0x1f && head[1] === 0x8b ? gunzip(chunks) : chunks;
}

function open(file: string, signal: AbortSignal | undefined): AsyncIterable<Buffer> {
  if (file !== standardInput && statSync(file).isFile()) return readRegularFile(file);
  const stream = file === standardInput ? process.stdin : createReadStream(file);
  return signal ? addAbortSignal(signal, stream) : stream;
}

/** Such a read never waits for long. A stream would cost a new buffer and two changes of thread for each chunk. */
async function* readRegularFile(file: string): AsyncGenerator<Buffer> {
  const descriptor = openSync(file, "r");
  const buffer = Buffer.allocUnsafe(64 * 1024);
  try {
    for (let length = readSync(descriptor, buffer); length > 0; length = readSync(descriptor, buffer)) {
      yield buffer.subarray(0, length);
      // Lets signal handlers run.
      await setImmediate();
    }
  } finally {
    closeSync(descriptor);
  }
}

/** At least `length` bytes from the start, unless there are fewer, and all the chunks again. */
export async function peek(
  source: AsyncIterable<Buffer>,
  length: number,
): Promise<{ head: Buffer; chunks: AsyncIterable<Buffer> }> {
  const iterator = source[Symbol.asyncIterator]();
  let head = Buffer.alloc(0);
  while (head.length < length) {
    const next = await iterator.next();
    if (next.done) break;
    head = Buffer.concat([head, next.value]);
  }
  async function* chunks(): AsyncGenerator<Buffer> {
    try {
      yield head;
      yield* { [Symbol.asyncIterator]: () => iterator };
    } finally {
      await iterator.return?.();
    }
  }
  return { head, chunks: chunks() };
}

/** Small, because a slice can grow a thousandfold and its output is held whole. */
const compressedSlice = 16 * 1024;

/** Drives zlib by hand: a pipeline that fails drops the output that it had buffered. */
async function* gunzip(chunks: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
  const zlib = createGunzip({ chunkSize: 64 * 1024 });
  const output: Buffer[] = [];
  let settle: (error?: Error | null) => void = () => {};
  zlib.on("data", (chunk: Buffer) => output.push(chunk));
  zlib.on("error", (error) => settle(error)).on("end", () => settle());

  async function* feed(slice?: Buffer): AsyncGenerator<Buffer> {
    const error = await new Promise<NodeJS.ErrnoException | null | undefined>((resolve) => {
      settle = resolve;
      if (slice) zlib.write(slice, resolve);
      else zlib.end();
    });
    yield* output.splice(0);
    if (!error) return;
    const fix = "The lines before this one were read. Copy or export the file again.";
    throw error.code === "Z_BUF_ERROR"
      ? new UnreadableInput("truncated-gzip", "This gzip data is truncated: it ends too early.", fix)
      : new UnreadableInput("damaged-gzip", `This gzip data is damaged (${error.message}).`, fix);
  }

  for await (const chunk of chunks) {
    for (let start = 0; start < chunk.length && !zlib.readableEnded; start += compressedSlice) {
      yield* feed(chunk.subarray(start, start + compressedSlice));
    }
  }
  if (!zlib.readableEnded) yield* feed();
}
