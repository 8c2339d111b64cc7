import { hashOf } from "@eventwright/model/hash";
import type { Definition, SchemaGraph } from "@eventwright/model/schema";
import { reachableFrom } from "@eventwright/model/subschemas";
import { compareText } from "@eventwright/model/text";
import type { ProblemList } from "../problem-list.ts";

/**
 * Collects what a root reaches and names each definition. Where several want one name, `x-name` wins, then a
 * definition in the root's own file; equals all move on to their next candidate, so that order decides nothing.
 * `rootNames` are the root's: its name, then any that a generator derives from it.
 */
export function buildGraph(root: Definition, rootNames: [string, ...string[]], problems: ProblemList): SchemaGraph {
  // Names that differ only in case count as one, because Go's initialisms would merge them.
  const taken = new Map(rootNames.map((name) => [name.toLowerCase(), root]));
  const named: [Definition, string][] = [];
  const rank = ({ schema }: Definition): number =>
    schema.fixedName ? 0 : schema.origin.file === root.schema.origin.file ? 1 : 2;

  let waiting = [...reachableFrom([root])].slice(1).sort((a, b) => rank(a) - rank(b));
  for (let round = 0; waiting.length > 0; round++) {
    const claims = new Map<string, Definition[]>();
    for (const definition of waiting) {
      const name = candidate(definition, round).toLowerCase();
      claims.set(name, [...(claims.get(name) ?? []), definition]);
    }
    waiting = [];
    for (const [name, claimants] of claims) {
      const [first, second] = claimants as [Definition, Definition?];
      if (!taken.has(name) && (!second || rank(first) < rank(second))) {
        taken.set(name, first);
        named.push([claimants.shift() as Definition, candidate(first, round)]);
      }
      for (const loser of claimants) {
        const rival = taken.get(name) ?? first;
        if (round === 0 && loser.schema.fixedName && loser !== rival) reportFixedNameClash(loser, rival, problems);
        waiting.push(loser);
      }
    }
    waiting.sort((a, b) => rank(a) - rank(b));
  }

  const names = new Map([[root, rootNames[0]], ...named.sort(([, a], [, b]) => compareText(a, b))]);
  return { root, names, hash: hashOf(JSON.stringify([...names].map(([{ key, hash }, name]) => [key, hash, name]))) };
}

function candidate({ nameCandidates, key }: Definition, round: number): string {
  // Without the extension, so that saving a file as YAML renames nothing.
  const place = key.replace(/\.\w+#/, "#");
  const salt = round > nameCandidates.length ? `${key} ${round}` : place;
  return nameCandidates[round] ?? `${nameCandidates[0]}${hashOf(salt).slice(0, 6).toUpperCase()}`;
}

function reportFixedNameClash({ schema }: Definition, rival: Definition, problems: ProblemList): void {
  const origin = { ...schema.origin, pointer: `${schema.origin.pointer}/x-name` };
  const message = `The name "${schema.fixedName}" is also that of the schema at ${problems.place(rival.schema.origin)}.`;
  problems.add(origin, "duplicate-name", message, 'Give one of them another "x-name".');
}
