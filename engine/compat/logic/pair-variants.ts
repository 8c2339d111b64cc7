import type { Schema } from "@eventwright/model/schema";
import { declaringParts, namesOf, schemasOf } from "./parts.ts";
import { separatingTags, shareNoValue, type Tag, tagsOf } from "./tags.ts";
import { conjuncts, type Term } from "./term.ts";
import type { Translator } from "./translator.ts";

interface Variant<T> {
  item: T;
  term: Term;
  /** What it declares and demands, less what all the variants of a side have. */
  traits: Set<string>;
}

/**
 * Which variant of one side is which of the other, one to one: equal ones first, then the most alike.
 * Payloads cannot say, because variants without tags often overlap.
 */
export function pairVariants<T>(
  ones: T[],
  others: T[],
  schemaOf: (item: T) => Schema,
  translator: Translator,
): Map<T, T> {
  const [left, right] = [ones, others].map((items) =>
    items.map((item) => {
      const schema = schemaOf(item);
      return { item, term: translator.asWritten(schema), traits: traitsOf(schema, translator) };
    }),
  ) as [Variant<T>[], Variant<T>[]];
  for (const trait of [...commonTraits(left), ...commonTraits(right)]) {
    for (const { traits } of [...left, ...right]) traits.delete(trait);
  }
  const tags = new Set([...tellingTags(left), ...tellingTags(right)]);
  const [freeLeft, freeRight] = [new Set(left), new Set(right)];
  const pairs = new Map<T, T>();
  const pair = (one: Variant<T> | undefined, other: Variant<T> | undefined): void => {
    if (!one || !other || !freeLeft.has(one) || !freeRight.has(other)) return;
    if (separatingTags(one.term, other.term).some((name) => tags.has(name))) return;
    pairs.set(one.item, other.item);
    freeLeft.delete(one);
    freeRight.delete(other);
  };

  const pairEqual = (matches: (one: Variant<T>, other: Variant<T>) => boolean): void => {
    for (const one of freeLeft) {
      const match = right.find((other) => one.term === other.term && freeRight.has(other) && matches(one, other));
      pair(one, match);
    }
  };

  // Variants that accept the same payloads can still declare different names.
  pairEqual(
    ({ traits }, other) => traits.size === other.traits.size && [...traits].every((one) => other.traits.has(one)),
  );
  pairEqual(() => true);
  for (const [one, other] of byLikeness([...freeLeft], [...freeRight], translator)) pair(one, other);
  // A variant with no property of its own is like no other, and so can only be the one that is left.
  const rest = [...freeLeft, ...freeRight];
  const isBare = ({ traits }: Variant<T>): boolean => [...traits].every((trait) => trait.startsWith("term "));
  if (freeLeft.size === 1 && freeRight.size === 1 && rest.some(isBare)) pair(rest[0], rest[1]);
  return pairs;
}

/** The names of the properties that a schema declares or requires, in any of its branches. */
export function namesIn(schema: Schema, translator: Translator): Set<string> {
  return namesOf(declaringParts([schema], translator));
}

function traitsOf(schema: Schema, translator: Translator): Set<string> {
  const term = translator.asWritten(schema);
  const traits = new Set(conjuncts(term).map(({ id }) => `term ${id}`));
  const parts = declaringParts([schema], translator);
  for (const name of namesOf(parts)) traits.add(`name ${name}`);
  for (const [name, { values }] of tagsOf(term)) for (const value of values.keys()) traits.add(`tag ${name} ${value}`);
  for (const { items } of schemasOf(parts)) {
    for (const name of items ? namesIn(items, translator) : []) traits.add(`item ${name}`);
  }
  translator.terms.budget.spend(traits.size);
  return traits;
}

function commonTraits<T>([first, ...rest]: Variant<T>[]): string[] {
  if (!first || rest.length === 0) return [];
  return [...first.traits].filter((trait) => rest.every(({ traits }) => traits.has(trait)));
}

/** The tags that tell some variants of a side apart. Two that differ in one of these are not the same variant. */
function tellingTags<T>(variants: Variant<T>[]): string[] {
  const firstSeen = new Map<string, Tag>();
  return variants.flatMap(({ term }) =>
    [...tagsOf(term)].flatMap(([name, tag]) => {
      const first = firstSeen.get(name) ?? tag;
      firstSeen.set(name, first);
      return shareNoValue(first.values, tag.values) ? name : [];
    }),
  );
}

/** The pairs that share a trait, by the share of their traits that they have in common. */
function byLikeness<T>(left: Variant<T>[], right: Variant<T>[], { terms }: Translator): [Variant<T>, Variant<T>][] {
  const holders = new Map<string, Variant<T>[]>();
  for (const other of right) {
    for (const trait of other.traits) holders.get(trait)?.push(other) ?? holders.set(trait, [other]);
  }
  const scored = left.flatMap((one) => {
    const shared = new Map<Variant<T>, number>();
    for (const trait of one.traits) {
      for (const other of holders.get(trait) ?? []) shared.set(other, (shared.get(other) ?? 0) + 1);
    }
    terms.budget.spend(shared.size);
    return [...shared].map(([other, count]) => ({ one, other, share: count / (one.traits.size + other.traits.size) }));
  });
  return scored.sort((a, b) => b.share - a.share).map(({ one, other }) => [one, other]);
}
