import { isAscii, isUtf8 } from "node:buffer";
import { peek, UnreadableInput } from "./bytes.ts";

export interface TextChunk {
  text: string;
  /** Some bytes were not UTF-8. Each is kept as a lone surrogate, U+DC80 to U+DCFF, so that it can be written back. */
  hasStrayBytes: boolean;
}

const foreignFormats: [name: string, start: RegExp][] = [
  ["UTF-32 text", /^(?:0000feff|fffe0000|000000(?!00)..|(?!00)..000000)/],
  ["a zip archive", /^504b0304/],
  ["Zstandard data", /^28b52ffd/],
  ["xz data", /^fd377a58/],
  ["bzip2 data", /^425a683[1-9]/],
  ["a Parquet file", /^50415231/],
  ["an Avro file", /^4f626a01/],
];

/** Decodes UTF-8, and UTF-16 that a byte-order mark or its zero bytes give away. */
export async function* decodeChunks(bytes: AsyncIterable<Buffer>): AsyncGenerator<TextChunk> {
  const { head, chunks } = await peek(bytes, 4);
  const start = head.toString("hex", 0, 4);
  const [foreign] = foreignFormats.find(([, pattern]) => pattern.test(start)) ?? [];
  if (foreign) {
    const fix = "Convert it to JSON in UTF-8, and pipe that in.";
    throw new UnreadableInput("unsupported-input", `This is ${foreign}.`, fix);
  }
  if (/^(?:fffe|(?!00)..00)/.test(start)) yield* decodeUtf16(chunks, "utf-16le");
  else if (/^(?:feff|00(?!00))/.test(start)) yield* decodeUtf16(chunks, "utf-16be");
  else yield* decodeUtf8(chunks);
}

async function* decodeUtf16(chunks: AsyncIterable<Buffer>, encoding: string): AsyncGenerator<TextChunk> {
  const decoder = new TextDecoder(encoding);
  for await (const chunk of chunks) yield { text: decoder.decode(chunk, { stream: true }), hasStrayBytes: false };
  yield { text: decoder.decode(), hasStrayBytes: false };
}

async function* decodeUtf8(chunks: AsyncIterable<Buffer>): AsyncGenerator<TextChunk> {
  let held: Buffer = Buffer.alloc(0);
  for await (const chunk of chunks) {
    const bytes = held.length > 0 ? Buffer.concat([held, chunk]) : chunk;
    const end = lastCharacterBoundary(bytes);
    held = Buffer.from(bytes.subarray(end));
    yield decodeWhole(bytes.subarray(0, end));
  }
  yield decodeWhole(held);
}

/** Before the last character if that has several bytes, since the next chunk may hold more of them. */
function lastCharacterBoundary(bytes: Buffer): number {
  for (let index = bytes.length - 1; index >= Math.max(0, bytes.length - 3); index--) {
    const byte = bytes[index] as number;
    if (byte < 0x80) break;
    if (byte >= 0xc0) return index;
  }
  return bytes.length;
}

const strayBase = 0xdc00;
const sequence = /[\xc0-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf7][\x80-\xbf]{3}|[\x80-\xff]/g;

function decodeWhole(bytes: Buffer): TextChunk {
  if (isAscii(bytes)) return { text: bytes.toString("latin1"), hasStrayBytes: false };
  if (isUtf8(bytes)) return { text: bytes.toString("utf8"), hasStrayBytes: false };
  const text = bytes.toString("latin1").replace(sequence, (match) => {
    const character = Buffer.from(match, "latin1");
    return isUtf8(character) ? character.toString() : String.fromCharCode(...[...character].map((b) => strayBase + b));
  });
  return { text, hasStrayBytes: true };
}

const strayByte = /([\udc80-\udcff])/u;

export function hasStrayByte(text: string): boolean {
  return strayByte.test(text);
}

/** UTF-8, with stray bytes as they were read. */
export function encodeText(text: string): Buffer {
  if (!hasStrayByte(text)) return Buffer.from(text);
  const parts = text.split(strayByte);
  return Buffer.concat(parts.map((part, at) => Buffer.from(at % 2 === 0 ? part : [part.charCodeAt(0) - strayBase])));
}
