// RFC 3986, appendix A, and RFC 6570, section 2.
import { anchored, type Format, hex } from "./format.ts";
import { ipv6Address } from "./network.ts";

const plain = "A-Za-z0-9\\-._~!$&'()*+,;=";
const percentEncoded = `%${hex}${hex}`;

/** Any number of the characters, or of encoded ones. Unrolled, so that a long text needs no stack to match. */
function run(characters: string): string {
  return `[${characters}]*(?:${percentEncoded}[${characters}]*)*`;
}

const one = (characters: string): string => `(?:[${characters}]|${percentEncoded})`;

const scheme = "[A-Za-z][A-Za-z0-9+.-]*:";
const host = `(?:${run(plain)}|\\[(?:${ipv6Address}|[Vv]${hex}+\\.[${plain}:]+)\\])`;
const pathCharacters = run(`${plain}:@/`);
// The user part is lazy because few URIs have one.
const authorityAndPath = `//(?:${run(`${plain}:`)}@)??${host}(?::[0-9]*)?(?:/${pathCharacters})?`;
const pathAfterScheme = `/?(?:${one(`${plain}:@`)}${pathCharacters})?`;
const absolutePath = `/(?:${one(`${plain}:@`)}${pathCharacters})?`;
const relativePath = `${one(`${plain}@`)}${run(`${plain}@`)}(?:/${pathCharacters})?`;
const queryAndFragment = `(?:\\?${run(`${plain}:@/?`)})?(?:#${run(`${plain}:@/?`)})?`;

export const uri: Format = {
  pattern: anchored(`${scheme}(?:${authorityAndPath}|${pathAfterScheme})${queryAndFragment}`),
  sample: "https://example.com/a",
};

const reference = `(?:${scheme})?${authorityAndPath}|${scheme}${pathAfterScheme}|${absolutePath}|${relativePath}`;

export const uriReference: Format = { pattern: anchored(`(?:${reference})?${queryAndFragment}`), sample: "/orders/1" };

const literals = run('^\\x00-\\x20"%<>\\\\^`{|}\\x7f-\\x9f');
const variableCharacter = one("A-Za-z0-9_");
const variable = `${variableCharacter}(?:\\.?${variableCharacter})*(?::[1-9][0-9]{0,3}|\\*)?`;
const expression = `\\{[+#./;?&=,!@|]?${variable}(?:,${variable})*\\}`;

export const uriTemplate: Format = {
  pattern: anchored(`${literals}(?:${expression}${literals})*`),
  sample: "https://example.com/orders/{id}",
};
