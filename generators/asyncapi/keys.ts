import { hashOf } from "@eventwright/model/hash";

/** What a thing would like to be called, best first, and what tells it from all others. */
export interface Claim {
  candidates: string[];
  identity: string;
}

/**
 * A key for each thing that is legal in AsyncAPI and needs no escaping in a `$ref`. A candidate that several could
 * have goes to none of them, so that order decides nothing.
 */
export function assignKeys<Thing>(things: Iterable<Thing>, claimOf: (thing: Thing) => Claim): Map<Thing, string> {
  const claims = [...things].map((thing) => {
    const { candidates, identity } = claimOf(thing);
    return { thing, identity, keys: [...new Set(candidates.map(legalKey))] };
  });
  const claimants = new Map<string, number>();
  for (const key of claims.flatMap(({ keys }) => keys)) claimants.set(key, (claimants.get(key) ?? 0) + 1);
  return new Map(
    claims.map(({ thing, identity, keys }) => [
      thing,
      // No candidate has two dots in a row, so the last resort cannot be one.
      keys.find((key) => claimants.get(key) === 1) ?? `${keys[0]}..${hashOf(identity).slice(0, 12)}`,
    ]),
  );
}

function legalKey(text: string): string {
  const key = text.replace(/[^\w-]+/g, ".").replace(/^\.|\.$/g, "");
  // Parsers keep these in plain objects, where `constructor` or `__proto__` is taken.
  return key === "" || key in Object.prototype ? `${key}_` : key;
}
