import { anchored, type Format, hex } from "./format.ts";

const octet = "(?:25[0-5]|2[0-4][0-9]|1[0-9][0-9]|[1-9]?[0-9])";
const ipv4Address = `${octet}(?:\\.${octet}){3}`;

const group = `${hex}{1,4}`;
const groupsBefore = (most: number): string => (most === 0 ? "" : `(?:${group}(?::${group}){0,${most - 1}})?`);
const beforeLast32Bits = [
  `(?:${group}:){6}`,
  ...[0, 1, 2, 3, 4, 5].map((before) => `${groupsBefore(before)}::(?:${group}:){${5 - before}}`),
].join("|");

/** RFC 3986, section 3.2.2. */
export const ipv6Address: string = `(?:${[
  `(?:${beforeLast32Bits})(?:${group}:${group}|${ipv4Address})`,
  `${groupsBefore(6)}::${group}`,
  `${groupsBefore(7)}::`,
].join("|")})`;

export const ipv4: Format = { pattern: anchored(ipv4Address), maxLength: 15, sample: "192.0.2.1" };

export const ipv6: Format = { pattern: anchored(ipv6Address), maxLength: 45, sample: "2001:db8::1" };

const dotted = (part: string): string => `${part}(?:\\.${part})*`;
const restOfLabel = "(?:[A-Za-z0-9-]{0,61}[A-Za-z0-9])?";

/** RFC 1123, section 2.1. A label that starts with `xn--` must also decode to an international one (RFC 5891). */
export const hostname: Format = {
  pattern: anchored(dotted(`[A-Za-z0-9]${restOfLabel}`)),
  certainPattern: anchored(dotted(`(?:[A-WYZa-wyz0-9]${restOfLabel}|[Xx][A-Za-z0-9]{0,62})`)),
  maxLength: 253,
  sample: "example.com",
};

const atom = "[A-Za-z0-9!#$%&'*+/=?^_`{|}~-]+";
const quotedString = '"(?:[ !#-\\[\\]-~]|\\\\[ -~])*"';
const domain = dotted("[A-Za-z0-9]+(?:-+[A-Za-z0-9]+)*");
const addressLiteral = `\\[(?:${ipv4Address}|[Ii][Pp][Vv]6:${ipv6Address})\\]`;

/** RFC 5321, section 4.1.2, within the length of a path. */
export const email: Format = {
  pattern: anchored(`(?:${dotted(atom)}|${quotedString})@(?:${domain}|${addressLiteral})`),
  maxLength: 254,
  sample: "ada@example.com",
};
