import { hashOf } from "@eventwright/model/hash";
import type { Definition } from "@eventwright/model/schema";
import { reachableFrom, referencesOf } from "@eventwright/model/subschemas";
import { compareText } from "@eventwright/model/text";

/**
 * Shared definitions that make one Go package: a single one, or all that refer to each other, since packages cannot.
 * A group depends only on what its definitions reach, never on the events that use it.
 */
export interface SharedGroup {
  definitions: Definition[];
  /** Inside the module. */
  path: string;
  packageName: string;
  /** Of all that it reaches. */
  hash: string;
}

const groups = new WeakMap<Definition, SharedGroup | undefined>();

/** Undefined for a definition that is, or reaches, a part of some event's own file: each event declares those itself. */
export function sharedGroupOf(definition: Definition): SharedGroup | undefined {
  if (!isInSharedFile(definition)) return undefined;
  if (!groups.has(definition)) {
    const reached = [...reachableFrom([definition])].sort((a, b) => compareText(a.key, b.key));
    const definitions = reachingBack(definition, reached);
    const group = reached.every(isInSharedFile) ? groupOf(definitions, reached) : undefined;
    for (const member of definitions) groups.set(member, group);
  }
  return groups.get(definition);
}

function isInSharedFile({ key }: Definition): boolean {
  return /^schemas\/(?:[^/]+\/)?_shared\//.test(key);
}

function reachingBack(target: Definition, candidates: Definition[]): Definition[] {
  const referrers = new Map<Definition, Definition[]>(candidates.map((candidate) => [candidate, []]));
  for (const candidate of candidates) for (const next of referencesOf(candidate)) referrers.get(next)?.push(candidate);
  const found = new Set([target]);
  for (const definition of found) for (const referrer of referrers.get(definition) ?? []) found.add(referrer);
  return candidates.filter((candidate) => found.has(candidate));
}

function groupOf(definitions: Definition[], reached: Definition[]): SharedGroup {
  const { key, nameCandidates } = definitions[0] as Definition;
  const name = (nameCandidates[0] as string)
    .toLowerCase()
    .replace(/[^a-z0-9]/g, "")
    .slice(0, 40);
  return {
    definitions,
    path: `internal/shared/${name}-${hashOf(key).slice(0, 8)}`,
    packageName: `${name}types`,
    hash: hashOf(reached.map((definition) => `${definition.key} ${definition.hash}`).join()),
  };
}
