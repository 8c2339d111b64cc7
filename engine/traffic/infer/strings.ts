import { compareText, words } from "@eventwright/model/text";
import { formatTest } from "@eventwright/validators/compile";

/** Formats that text does not have by accident. Any `word:word` is a URI, so that one needs more. */
const formatTests: Record<string, (text: string) => boolean> = {
  "date-time": formatTest("date-time"),
  date: formatTest("date"),
  uuid: formatTest("uuid"),
  email: formatTest("email"),
  ipv4: formatTest("ipv4"),
  ipv6: formatTest("ipv6"),
  uri: (text) => text.includes("://") && formatTest("uri")(text),
};

// What an enum needs. A value seen only once or twice suggests that others were not seen at all.
const mostCases = 12;
const fewestSightings = 50;
const fewestOfEachCase = 5;
const caseLike = /^[A-Za-z][A-Za-z_.:-]{0,39}\d{0,2}$/;
/** Fields whose values are an open set, however few of them a sample has. */
const openSet = /^(?:id|key|name|login|user|username|author|title|text|message|city|sku|token|secret|password|host)s?$/;

/** What the strings at one place have in common. */
export class StringEvidence {
  #formats = Object.keys(formatTests);
  #cases: Map<string, number> | undefined = new Map();

  add(text: string): void {
    const fits = (format: string): boolean => formatTests[format]?.(text) === true;
    if (!this.#formats.every(fits)) this.#formats = this.#formats.filter(fits);
    if (this.#cases) this.#count(text, 1);
  }

  absorb(other: StringEvidence): void {
    this.#formats = this.#formats.filter((format) => other.#formats.includes(format));
    if (!other.#cases) this.#cases = undefined;
    for (const [text, count] of other.#cases ?? []) this.#count(text, count);
  }

  #count(text: string, count: number): void {
    this.#cases?.set(text, (this.#cases.get(text) ?? 0) + count);
    if (!caseLike.test(text) || (this.#cases?.size ?? 0) > mostCases) this.#cases = undefined;
  }

  format(field: string): string | undefined {
    return this.#formats.find((format) => format !== "ipv4" || !/version/i.test(field));
  }

  cases(field: string): string[] | undefined {
    const counts = [...(this.#cases?.values() ?? [])];
    const isWellSeen = counts.reduce((a, b) => a + b, 0) >= fewestSightings && Math.min(...counts) >= fewestOfEachCase;
    if (counts.length < 2 || !isWellSeen || openSet.test(words(field).at(-1)?.toLowerCase() ?? "")) return undefined;
    return [...(this.#cases?.keys() ?? [])].sort(compareText);
  }
}
