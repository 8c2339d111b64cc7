import { closeSync, fstatSync, openSync, type Stats, statSync, writeFileSync } from "node:fs";
import { inputError } from "@eventwright/model/problem";
import { standardInput } from "../input/bytes.ts";
import { encodeText } from "../input/text.ts";
import type { Message } from "../messages/message.ts";

/** Collects messages as they arrived, one a line, so that the file can be validated or replayed in its turn. */
export class RejectedFile {
  readonly #descriptor: number;
  #pending = "";

  constructor(file: string, inputs: string[]) {
    const target = statSync(file, { throwIfNoEntry: false });
    const isTarget = ({ dev, ino }: Stats): boolean => dev === target?.dev && ino === target.ino;
    if (
      target?.isFile() &&
      inputs.some((input) => isTarget(input === standardInput ? fstatSync(0) : statSync(input)))
    ) {
      const message = "The rejected messages would overwrite this input.";
      throw inputError({ rule: "output-is-input", file, message, fix: "Give --rejected another path." });
    }
    // Production payloads are for their reader alone.
    this.#descriptor = openSync(file, "w", 0o600);
  }

  add(message: Message): void {
    const text = textOf(message).trimEnd();
    if (text) this.#pending += `${text.includes("\n") ? text.replace(/\r?\n[ \t]*/g, " ") : text}\n`;
  }

  flush(): void {
    if (this.#pending) writeFileSync(this.#descriptor, encodeText(this.#pending));
    this.#pending = "";
  }

  close(): void {
    this.flush();
    closeSync(this.#descriptor);
  }
}

function textOf({ text, member }: Message): string {
  try {
    return member === undefined ? text : JSON.stringify(member);
  } catch {
    // Nested too deeply to be written alone, it goes with its batch.
    return text;
  }
}
