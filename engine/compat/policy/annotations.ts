import { appendPointer } from "@eventwright/model/pointer";
import type { Schema } from "@eventwright/model/schema";
import { listed } from "../breaks/describe.ts";
import type { PlacedFinding } from "../compare.ts";
import { type Context, type Direction, PairKeys } from "../context.ts";
import { childrenOf, containedItems, declaringParts, type Part, schemasOf } from "../logic/parts.ts";
import { Kind } from "../logic/term.ts";
import { counterpartOf, originIn, subjectOf } from "../places.ts";
import { reasonFor } from "../unproven.ts";
import { otherMembers } from "./declared-only.ts";
import { schemaOfBranch, successorsOf, variantsAmong, viewsOf, withoutRivals } from "./views.ts";

type Remark = Pick<PlacedFinding, "rule" | "severity" | "fix" | "origin"> & { change: string };

/** Changes to what the schemas say about a place that both describe. None of them is an error. */
export function findChangedAnnotations(direction: Direction, context: Context): PlacedFinding[] {
  const { old, next, terms, translator, same } = context;
  const findings: PlacedFinding[] = [];
  const keys = new PairKeys();
  const places = new Map<string, [olds: Schema[], news: Schema[], pointer: string]>();
  const add = (olds: Schema[], news: Schema[], pointer: string): void => {
    if (olds.length === 0 || news.length === 0 || same.test(olds, news)) return;
    const key = keys.of(olds, news);
    if (!places.has(key)) places.set(key, [olds, news, pointer]);
  };
  const addMembers = (before: Part[], after: Part[], pointer: string): void => {
    const prefix = Math.max(0, ...before.map(({ schema }) => schema.prefixItems?.length ?? 0));
    const names = new Set(before.flatMap(({ schema }) => [...(schema.properties?.keys() ?? [])]));
    const kept = [...names].filter((name) => after.some(({ schema }) => schema.properties?.has(name)));
    for (const step of [...kept, ...Array(prefix + 1).keys()]) {
      const inner = appendPointer(pointer, step === prefix ? "*" : step);
      add(schemasOf(childrenOf(before, step, terms)), schemasOf(childrenOf(after, step, terms)), inner);
    }
    add(otherMembers(before), otherMembers(after), appendPointer(pointer, "*"));
    add(containedItems(before), containedItems(after), appendPointer(pointer, "*"));
  };

  terms.budget.refill();
  try {
    add([old.root.schema], [next.root.schema], "");
    for (const [olds, news, pointer] of places.values()) {
      const [before, after] = [declaringParts(olds, translator), declaringParts(news, translator)];
      for (const { change, ...remark } of [
        ...descriptions(before, after),
        ...units(before, after),
        ...knownValues(before, after),
      ]) {
        findings.push({ ...remark, direction, pointer, message: `${subjectOf(pointer)} ${change}.` });
      }
      for (const [was, is] of alternatives(before, after, context)) addMembers(was, is, pointer);
    }
  } catch (error) {
    // No verdict rests on these remarks, so a search that gives up keeps what it has.
    reasonFor(error);
  }
  return findings;
}

/** The parts to compare: a changed variant at a time, so that a rival with the same property cannot stand in for it. */
function alternatives(before: Part[], after: Part[], { terms, translator, same }: Context): [Part[], Part[]][] {
  const { budget } = terms;
  const [olds, news] = [
    variantsAmong(viewsOf(before, budget), Kind.object),
    variantsAmong(viewsOf(after, budget), Kind.object),
  ];
  const successors = successorsOf(olds, news, translator);
  const changed = [...successors]
    .filter(([old, next]) => !same.test([schemaOfBranch(old)], [schemaOfBranch(next)]))
    .map(([old, next]): [Part[], Part[]] => [withoutRivals(before, old, budget), withoutRivals(after, next, budget)]);
  const isAllPaired = successors.size === olds.length && successors.size === news.length;
  return isAllPaired && changed.length > 0 ? changed : [...changed, [before, after]];
}

function descriptions(before: Part[], after: Part[]): Remark[] {
  const onlyIn = (parts: Part[], others: Part[]): Part[] =>
    parts.filter(
      ({ schema: { description } }) => description && !others.some(({ schema }) => schema.description === description),
    );
  const [lost, gained] = [onlyIn(before, after), onlyIn(after, before)];
  // A description beside a `$ref` overrides the definition's, so gaining or losing only that one changes nothing.
  const areOverridden = (some: Part[], parts: Part[]): boolean =>
    some.every((part) => parts.some(({ schema }) => schema.description && schema.ref?.schema === part.schema));
  if (lost.length === 0 ? areOverridden(gained, after) : gained.length === 0 && areOverridden(lost, before)) return [];
  // A variant that comes or goes takes its description with it, which changes no meaning.
  const changed = gained.filter(({ branch }) => !branch || lost.length > 0).map(({ schema }) => schema);
  const dropped = gained.length > 0 ? undefined : lost.find(({ branch }) => !branch);
  if (dropped) changed.push(counterpartOf(dropped.schema, schemasOf(after)) as Schema);
  return changed.map((schema) => ({
    rule: "description-changed",
    severity: "note",
    change: dropped ? "has lost its description" : "has a new description",
    fix: "Confirm that its meaning is the same.",
    origin: originIn(schema, "description"),
  }));
}

function units(before: Part[], after: Part[]): Remark[] {
  if (before.some(({ schema }) => schema.unit !== undefined)) return [];
  return schemasOf(after)
    .filter(({ unit }) => unit !== undefined)
    .map((schema) => ({
      rule: "unit-added",
      severity: "note",
      change: `now states its unit, ${JSON.stringify(schema.unit)}`,
      fix: "Confirm that it was always in this unit.",
      origin: originIn(schema, "x-unit"),
    }));
}

function knownValues(before: Part[], after: Part[]): Remark[] {
  const owner = after.find(({ schema }) => schema.extensibleEnum)?.schema;
  const olds = new Set(before.flatMap(({ schema }) => schema.extensibleEnum ?? []));
  if (!owner || olds.size === 0) return [];
  const news = new Set(after.flatMap(({ schema }) => schema.extensibleEnum ?? []));
  const added = [...news].filter((value) => !olds.has(value));
  const removed = [...olds].filter((value) => !news.has(value));
  const origin = originIn(owner, "x-extensible-enum");
  const remarks: Remark[] = [];
  if (added.length > 0) {
    const fix = "Consumers already accept it, and need to upgrade only to act on it.";
    remarks.push({ rule: "known-value-added", severity: "note", change: `can now be ${listed(added)}`, fix, origin });
  }
  if (removed.length > 0) {
    const fix = "Stored events stay valid. Check that no consumer waits for it.";
    remarks.push({
      rule: "known-value-removed",
      severity: "warning",
      change: `no longer lists ${listed(removed)}`,
      fix,
      origin,
    });
  }
  return remarks;
}
