import { escapeUnits } from "@eventwright/model/text";

/** Characters that Go forbids in source, or that make source read otherwise than it compiles. */
const unsafe = /[\p{Cc}\p{Cf}\p{Cs}\u2028\u2029]/gu;

/** An interpreted string literal. A lone surrogate becomes the three bytes that the runtime reads it as. */
export function goString(text: string): string {
  if (/^[\w .:/@-]*$/.test(text)) return `"${text}"`;
  return `"${text.replace(/["\\]/g, "\\$&").replace(unsafe, escapeCharacter)}"`;
}

function escapeCharacter(character: string): string {
  const code = character.codePointAt(0) as number;
  const hex = (value: number, width: number): string => value.toString(16).padStart(width, "0");
  if (code >= 0xd800 && code <= 0xdfff) {
    return `\\xed\\x${hex(0x80 | ((code >> 6) & 0x3f), 2)}\\x${hex(0x80 | (code & 0x3f), 2)}`;
  }
  return code > 0xffff ? `\\U${hex(code, 8)}` : `\\u${hex(code, 4)}`;
}

/** Compact JSON text as a raw string literal. What that cannot hold is escaped the JSON way. */
export function goJsonLiteral(json: string): string {
  return `\`${/[^ -_a-~]/.test(json) ? json.replaceAll("`", escapeUnits).replace(unsafe, escapeUnits) : json}\``;
}
