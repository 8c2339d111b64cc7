import { isUtf8 } from "node:buffer";

export interface DecodedText {
  /** With LF line ends and no byte-order mark. If `fault` is set, only the part before it. */
  text: string;
  fault?: string;
}

/** Decodes UTF-8, and UTF-16 that a byte-order mark or its zero bytes give away. It guesses no code page. */
export function decodeText(bytes: Buffer): DecodedText {
  if (bytes.length >= 4 && ((bytes[0] === 0 && bytes[1] === 0) || (bytes[2] === 0 && bytes[3] === 0))) {
    return { text: "", fault: "This file is UTF-32, or not text." };
  }
  const wide = utf16Encoding(bytes);
  if (wide) {
    try {
      return { text: tidy(new TextDecoder(wide, { fatal: true }).decode(bytes)) };
    } catch {
      return { text: "", fault: "This file starts as UTF-16, but is cut short or damaged." };
    }
  }
  const text = bytes.toString("utf8");
  if (isUtf8(bytes)) return { text: tidy(text) };
  return {
    text: tidy(text.slice(0, text.indexOf("\uFFFD"))),
    fault: "This is not UTF-8. The file was probably saved in a legacy code page, such as Windows-1252.",
  };
}

function utf16Encoding([first, second]: Buffer): string | undefined {
  if ((first === 0xff && second === 0xfe) || second === 0) return "utf-16le";
  if ((first === 0xfe && second === 0xff) || first === 0) return "utf-16be";
  return undefined;
}

function tidy(text: string): string {
  const unmarked = text.startsWith("\uFEFF") ? text.replace(/^\uFEFF+/, "") : text;
  return unmarked.includes("\r") ? unmarked.replace(/\r+\n|\r/g, "\n") : unmarked;
}
