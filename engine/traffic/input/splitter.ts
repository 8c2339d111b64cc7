import { hasStrayByte, type TextChunk } from "./text.ts";
import { ValueScanner } from "./value-scanner.ts";

/** Why a message cannot be judged. `detail` may quote it. */
export interface Fault {
  rule: "invalid-json" | "invalid-encoding" | "invalid-base64" | "too-large" | "unclosed-array" | "no-body";
  detail?: string;
}

/** One line, pretty-printed value or item of a top-level array. */
export interface Entry {
  text: string;
  value: unknown;
  line: number;
  /** Its position in a top-level array, from 1. */
  item?: number;
  fault?: Fault;
  hasStrayBytes: boolean;
}

export interface SplitOptions {
  maxBytes: number;
  /** Whether an array that opens the input is a list of messages. */
  splitsArrays: boolean;
}

/** Cuts a stream of text into JSON values. It holds one value at a time, and no more than `maxBytes` of it. */
export class Splitter {
  line = 1;
  readonly #options: SplitOptions;
  readonly #emit: (entry: Entry) => void;
  #splitsArrays: boolean;
  #hasStrayBytes = false;
  #indent = 0;
  /** How many items the open top-level array has had. */
  #items: number | undefined;
  #scanner: ValueScanner | undefined;
  /** The part of the scanner's value that earlier chunks held, unless it is too large. */
  #held: string | undefined = "";
  /** Text whose meaning depends on what follows it. */
  #undecided = "";

  constructor(options: SplitOptions, emit: (entry: Entry) => void) {
    this.#options = options;
    this.#emit = emit;
    this.#splitsArrays = options.splitsArrays;
  }

  push(chunk: TextChunk): void {
    this.#hasStrayBytes ||= chunk.hasStrayBytes;
    const text = this.#undecided + chunk.text;
    this.#undecided = "";
    let index = 0;
    while (index < text.length)
      index = this.#scanner ? this.#scan(this.#scanner, text, index) : this.#start(text, index);
  }

  end(): void {
    if (this.#undecided) this.push({ text: "\n", hasStrayBytes: false });
    const wasCutInItem = this.#scanner !== undefined && !this.#finish(this.#scanner, "");
    if (this.#items !== undefined && !wasCutInItem) this.#send("", undefined, { rule: "unclosed-array" });
  }

  /** Takes one step between values, and returns where the next begins. */
  #start(text: string, index: number): number {
    const character = text[index] as string;
    if (character === "\n") {
      this.line++;
      this.#indent = 0;
    } else if (character === " " || character === "\t") {
      this.#indent++;
    } else if (character === "\r" || character === "\uFEFF" || (character === "," && this.#items !== undefined)) {
      return index + 1;
    } else if (this.#items === undefined) {
      return this.#startOutsideArray(text, index);
    } else if (character === "]") {
      this.#items = undefined;
    } else {
      this.#items++;
      this.#scanner = new ValueScanner(this.#indent, true);
      return index;
    }
    return index + 1;
  }

  #startOutsideArray(text: string, index: number): number {
    if (this.#splitsArrays && text[index] === "[") {
      if (index + 1 === text.length) {
        this.#undecided = "[";
        return text.length;
      }
      // A log line such as "[INFO] started" opens no list of messages.
      if (/[\s{[\]"]/.test(text[index + 1] as string)) {
        this.#items = 0;
        return index + 1;
      }
    }
    this.#splitsArrays = false;
    const end = text.indexOf("\n", index);
    if (end >= 0 && this.#takeLine(text.slice(index, end))) return end;
    this.#scanner = new ValueScanner(this.#indent, false);
    return index;
  }

  /** The quick way, for a line that is one whole object. */
  #takeLine(line: string): boolean {
    const last = line[line.length - 1];
    if ((last !== "}" && (last !== "\r" || !line.endsWith("}\r"))) || this.#isTooLarge(line)) return false;
    let value: unknown;
    try {
      value = JSON.parse(line);
    } catch {
      return false;
    }
    this.#send(line, value);
    return true;
  }

  #scan(scanner: ValueScanner, text: string, index: number): number {
    const end = scanner.scan(text, index);
    if (end >= 0) {
      this.#finish(scanner, text.slice(index, end));
      return end;
    }
    if (this.#held !== undefined) {
      this.#held = this.#held.length > this.#options.maxBytes ? undefined : this.#held + text.slice(index);
    }
    return text.length;
  }

  /** Returns whether the value was JSON. */
  #finish(scanner: ValueScanner, rest: string): boolean {
    const text = this.#held === undefined ? undefined : this.#held + rest;
    const isHeld = text !== undefined && !this.#isTooLarge(text);
    const { value, fault }: Parsed = isHeld ? parseJson(text) : { fault: { rule: "too-large" } };
    this.#send(isHeld ? text : "", value, fault);
    this.line += scanner.lines;
    this.#scanner = undefined;
    this.#held = "";
    return fault === undefined;
  }

  #isTooLarge(text: string): boolean {
    const { maxBytes } = this.#options;
    return text.length * 3 > maxBytes && Buffer.byteLength(text) > maxBytes;
  }

  #send(text: string, value: unknown, fault?: Fault): void {
    const hasStrayBytes = this.#hasStrayBytes && hasStrayByte(text);
    this.#emit({ text, value, line: this.line, item: this.#items, fault, hasStrayBytes });
  }
}

export interface Parsed {
  value?: unknown;
  fault?: Fault;
}

export function parseJson(text: string): Parsed {
  try {
    return { value: JSON.parse(text) };
  } catch (error) {
    return { fault: { rule: "invalid-json", detail: (error as Error).message } };
  }
}
