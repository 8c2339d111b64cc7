import type { Random } from "./mutate.ts";

const names = ["a", "b", "c", "7", "kind"];
const scalars = [null, true, 0, 1, 2, 1.5, "", "a", "b", "ab", "😀"];
const types = ["null", "boolean", "integer", "number", "string", "array", "object"];

/** Drawn from so few names and scalars that it often meets what a random schema says. */
export function randomValue(random: Random, depth = 2): unknown {
  const member = (): unknown => randomValue(random, depth - 1 - random.below(2));
  const kind = depth <= 0 ? "scalar" : random.pick(["scalar", "array", "object", "object"]);
  if (kind === "array") return random.some(0, 3, member);
  return kind === "object"
    ? Object.fromEntries(random.some(0, 4, () => [random.pick(names), member()]))
    : random.pick(scalars);
}

/** A draft 2020-12 schema that mixes every kind of keyword, apart from those left out. */
export function randomSchema(random: Random, leftOut: string[] = [], depth = 3): Record<string, unknown> {
  const one = (): unknown => (random.below(6) ? randomSchema(random, leftOut, depth - 1) : random.below(2) === 0);
  const list = (): unknown[] => random.some(1, 3, one);
  const byName = (from: string[]) => () => Object.fromEntries(random.some(1, 2, () => [random.pick(from), one()]));
  const someOf = (from: unknown[]) => () => [...new Set(random.some(1, 3, () => random.pick(from)))];
  const small = (): number => random.below(3);
  const each = (keywords: string, make: () => unknown) =>
    keywords.split(" ").map((keyword) => [keyword, make] as const);
  const taggedBranch = (tag: string): unknown => ({ properties: { kind: { const: tag } }, allOf: [one()] });

  const plain = [
    ...each("type type", someOf(types)),
    ...each("enum", someOf([...scalars, [], { a: 1 }])),
    ...each("const", () => randomValue(random, 1)),
    ...each("required required", someOf(names)),
    ...each("minimum maximum exclusiveMinimum exclusiveMaximum minLength maxLength", small),
    ...each("minItems maxItems minProperties maxProperties minContains maxContains", small),
    ...each("multipleOf", () => random.pick([0.5, 2])),
    ...each("pattern", () => random.pick(["^a", "b$", "^.$"])),
    ...each("uniqueItems", () => true),
    ...each("dependentRequired", () => ({ a: someOf(names)() })),
  ];
  const nested = [
    ...each("items contains unevaluatedItems unevaluatedItems propertyNames additionalProperties", one),
    ...each("unevaluatedProperties unevaluatedProperties not if if then then else", one),
    ...each("prefixItems allOf anyOf oneOf", list),
    ...each("anyOf oneOf", () => ["a", "b"].map(taggedBranch)),
    ...each("properties properties properties dependentSchemas", byName(names)),
    ...each("patternProperties", byName(["^[ab]", "\\d"])),
  ];
  const keywords = random.some(1, depth + 1, () => random.pick(depth > 0 && random.below(4) ? nested : plain));
  return Object.fromEntries(
    keywords.filter(([keyword]) => !leftOut.includes(keyword)).map(([keyword, make]) => [keyword, make()]),
  );
}

const atoms = String.raw`a b - . \d \D \w \W \s \S [ab] [^a] [a-] [+--] [^\s] [\W\d] [] [^] é 😀 [😀😎] \ud83d \ufffd \n \/`;
const assertions = String.raw`^ $ \b \B`.split(" ");
const quantifiers = ["", "", "", "", "*", "+", "?", "+?", "{2}", "{1,2}", "{0,1200}"];

/** One in four is legal only without the `u` flag. */
export function randomPattern(random: Random): string {
  let groups = 0;
  const sequence = (depth: number): string => random.some(1, 3, () => term(depth)).join("");
  function term(depth: number): string {
    const choice = random.below(depth > 0 ? 10 : 7);
    if (choice === 0) return random.pick(assertions);
    if (choice === 1 && groups > 0) return `\\${1 + random.below(groups)}`;
    if (choice < 7) return random.pick(atoms.split(" ")) + random.pick(quantifiers);
    const opening = random.pick(["(", "(", "(", "(?:", "(?=", "(?!", "(?<=", "(?<!"]);
    if (opening === "(") groups++;
    const body = random.some(1, 2, () => sequence(depth - 1)).join("|");
    return `${opening}${body})${opening === "(" || opening === "(?:" ? random.pick(quantifiers) : ""}`;
  }
  return `${random.pick(["^", ""])}${sequence(2)}${random.pick(["", "", "", "\\_?"])}${random.pick(["$", ""])}`;
}

export function randomText(random: Random): string {
  return random.some(0, 4, () => random.pick([..."aaabb-,1_ \n\r\u00a0\ufeffé৪😀😁\ufffd/", "\ud83d"])).join("");
}
