import { readFileSync } from "node:fs";
import { join } from "node:path";
import { type Catalogue, eventLabel } from "@eventwright/model/catalogue";
import { knownFormats } from "@eventwright/model/formats/formats";
import { type Node, parseTree } from "jsonc-parser";
import type { Request } from "./both-languages.ts";

/** A small seeded generator (Park and Miller's), so that a failure can be repeated. */
export class Random {
  private state: number;

  constructor(seed: number) {
    this.state = seed;
  }

  below(limit: number): number {
    this.state = (this.state * 48271) % 2147483647;
    return this.state % limit;
  }

  pick<T>(items: readonly T[]): T {
    return items[this.below(items.length)] as T;
  }

  /** From `least` to `most` things. */
  some<T>(least: number, most: number, make: () => T): T[] {
    return Array.from({ length: least + this.below(most - least + 1) }, make);
  }
}

const numbers = `0 -0 1 -1 1.0 2e3 1E+2 1.5 0.07 1e-400 1e400 -1e400 1e999999999 1.0000000000000000001 0.1e1
  2147483648 9007199254740993 18446744073709551616 1e21`.split(/\s+/);
const strings = ["", "a", "\ud800", "😀", "\0", "null", ...[...knownFormats.values()].map(({ sample }) => sample)];
const others = ["null", "true", "false", "[]", "{}", "[null]", '{"a":1}', "[1,1.0]", "01", "+1", "1.", '"\\x"', ""];
const values = [...numbers, ...strings.map((text) => JSON.stringify(text)), ...others];
const keys = ["extra", "", "0", "7", "a/b~c", "__proto__", "constructor", "toString", "\ud800", "é"];
const characters = [..."09afzAZTt:/?#[]@%{}.,-+_~!*'\"\\ \n\t\0é😀৪\u2028\u212a", "\udc00", "60", "xn--", "::", "%41"];

/** Changes a character or two. */
export function mutateString(text: string, random: Random): string {
  const at = random.below(text.length + 1);
  const inserted = random.pick(["", random.pick(characters), random.pick(characters), text.slice(at, at + 4)]);
  return text.slice(0, at) + inserted + text.slice(at + random.below(3));
}

interface Span {
  node: Node;
  start: number;
  end: number;
}

function spansOf(node: Node): Span[] {
  const members = node.children?.map((child) => (child.type === "property" ? (child.children?.[1] as Node) : child));
  return [{ node, start: node.offset, end: node.offset + node.length }, ...(members ?? []).flatMap(spansOf)];
}

type Edit = [start: number, end: number, text: string];

/** Works on the text, so that it can repeat a key or respell a number. */
function randomEdit(text: string, spans: Span[], random: Random): Edit {
  const { node, start, end } = random.pick(spans);
  const own = text.slice(start, end);
  const property = node.parent?.type === "property" ? node.parent : undefined;
  const key = property?.children?.[0] as Node;
  switch (random.pick(["replace", "tweak", "tweak", "tweak", "swap", "remove", "add", "repeat", "recase", "nest"])) {
    case "tweak":
      if (node.type === "string") return [start, end, JSON.stringify(mutateString(node.value, random))];
      if (node.type === "number") return [start, end, random.pick([`${own}.0`, `${own}e0`, `${own}0e-1`, `-${own}`])];
      break;
    case "swap": {
      const other = random.pick(spans);
      return [start, end, text.slice(other.start, other.end)];
    }
    case "remove":
      if (property && text[end] === ",") return [property.offset, end + 1, ""];
      break;
    case "add":
      return [end, end, property ? `,${JSON.stringify(random.pick(keys))}:${random.pick(values)}` : `,${own}`];
    case "repeat": {
      if (!property) break;
      const [first, last] = random.below(2) ? [own, random.pick(values)] : [random.pick(values), own];
      return [start, end, `${first},${JSON.stringify(key.value)}:${last}`];
    }
    case "recase":
      if (property) return [key.offset, key.offset + key.length, JSON.stringify(key.value.toUpperCase())];
      break;
    case "nest": {
      const levels = random.below(10) ? 1 : 506 + random.below(10);
      return [start, end, `${'{"a":'.repeat(levels)}${own}${"}".repeat(levels)}`];
    }
  }
  return [start, end, random.pick(values)];
}

/** A source of payloads that are the catalogue's examples with up to three changes. */
export function mutatedExamples({ root, events }: Catalogue, random: Random): () => Request {
  const examples = events.flatMap((event) =>
    event.exampleFiles.map((file) => {
      const text = JSON.stringify(JSON.parse(readFileSync(join(root, file), "utf8")));
      return { event: eventLabel(event), text, spans: spansOf(parseTree(text) as Node) };
    }),
  );
  return () => {
    const { event, text, spans } = random.pick(examples);
    const edits = random.some(1, random.pick([1, 1, 3]), () => randomEdit(text, spans, random));
    let payload = text;
    let untouched = text.length + 1;
    for (const [start, end, replacement] of edits.sort((a, b) => b[0] - a[0])) {
      if (end >= untouched) continue;
      payload = payload.slice(0, start) + replacement + payload.slice(end);
      untouched = start;
    }
    return { event, payload };
  };
}
