import { hashOf } from "@eventwright/model/hash";
import type { Definition } from "@eventwright/model/schema";
import { compareText, pascalCase } from "@eventwright/model/text";
import type { Type } from "./shape.ts";
import { typesIn } from "./walk.ts";

/** Whether a type is declared under a name. It depends on the type alone, not on the event that uses it. */
export function needsName(type: Type): boolean {
  const { shape, place } = type;
  if (type.definition || (place.fixedName && place.path.length === 0)) return true;
  switch (shape.kind) {
    case "object":
    case "tuple":
    case "union":
      return true;
    case "enum":
      return shape.type === "string" || shape.type === "integer" || shape.type === "number";
    case "string":
      return shape.knownValues !== undefined;
    default:
      return holdsItself(type);
  }
}

/** Merging can make an array or a map of itself, with no definition on the way. */
function holdsItself(type: Type): boolean {
  const seen = new Set<Type>();
  let current = type;
  while ((current.shape.kind === "array" || current.shape.kind === "map") && !seen.has(current)) {
    seen.add(current);
    current = typesIn(current.shape)[0] as Type;
  }
  return seen.size > 0 && current === type;
}

/**
 * Names types by their owner and path. Where several want one name, a definition wins, then an `x-name`, then the
 * shortest path, then the plainest spelling. The others, and equals, add a hash of their place.
 */
export function nameTypes(
  types: Type[],
  definitionName: (definition: Definition) => string,
  isReserved: (name: string) => boolean = () => false,
): Map<Type, string> {
  const claims = new Map<string, [Type, string][]>();
  for (const type of types) {
    const name = type.definition ? definitionName(type.definition) : wantedName(type, definitionName);
    // Names that differ only in case count as one, because Go's initialisms would merge them.
    const rivals = claims.get(name.toLowerCase());
    if (rivals) rivals.push([type, name]);
    else claims.set(name.toLowerCase(), [[type, name]]);
  }

  const named: [Type, string][] = [];
  const losers: [Type, string][] = [];
  for (const rivals of claims.values()) {
    const [first, second] = rivals.sort(([a], [b]) => rank(a) - rank(b)) as [[Type, string], [Type, string]?];
    const wins = (!second || rank(first[0]) < rank(second[0])) && (first[0].definition || !isReserved(first[1]));
    if (wins) named.push(first);
    losers.push(...rivals.slice(wins ? 1 : 0));
  }

  const taken = new Set(claims.keys());
  const origin = ({ schema: { origin } }: Type): string => `${origin.file}#${origin.pointer}`;
  for (const [type, wanted] of losers.sort(([a], [b]) => compareText(origin(a), origin(b)))) {
    let salt = JSON.stringify([type.place.fixedName ?? definitionName(type.place.owner), type.place.path]);
    let name: string;
    do {
      salt = hashOf(salt);
      name = wanted + salt.slice(0, 4).toUpperCase();
    } while (taken.has(name.toLowerCase()));
    taken.add(name.toLowerCase());
    named.push([type, name]);
  }
  return new Map(named.sort(([, a], [, b]) => compareText(a, b)));
}

function wantedName({ place }: Type, definitionName: (definition: Definition) => string): string {
  const { owner, fixedName, path } = place;
  const start = fixedName ? fixedName.charAt(0).toUpperCase() + fixedName.slice(1) : definitionName(owner);
  return start + path.map(stepName).join("");
}

function stepName(step: string): string {
  if (/^[A-Z][A-Za-z0-9]*$/.test(step)) return step;
  return pascalCase(step) || `Field${hashOf(step).slice(0, 4).toUpperCase()}`;
}

function rank({ definition, place }: Type): number {
  if (definition) return 0;
  const isPlain = place.path.every((step) => /^[A-Za-z0-9]+$/.test(step));
  return 1 + place.path.length * 2 + (isPlain ? 0 : 1);
}
