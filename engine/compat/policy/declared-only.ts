import type { Schema } from "@eventwright/model/schema";
import { type Context, PairKeys } from "../context.ts";
import { byCases, childrenOf, declares, declaringParts, type Part, partsOf, schemasOf } from "../logic/parts.ts";
import type { Term } from "../logic/term.ts";

/**
 * "Producers send only what they declare", as a term: at every depth, a property that the reader declares is absent
 * unless a schema of the writer's that applies to the object says something about it.
 */
export function declaredOnly(writers: Schema[], readers: Schema[], context: Context): Term {
  return new DeclaredOnly(context).of(writers, readers);
}

class DeclaredOnly {
  private readonly context: Context;
  private readonly keys = new PairKeys();
  private readonly built = new Map<string, Term>();

  constructor(context: Context) {
    this.context = context;
  }

  of(writers: Schema[], readers: Schema[]): Term {
    const { terms, same } = this.context;
    if (readers.length === 0 || same.test(writers, readers)) return terms.anything;
    const key = this.keys.of(writers, readers);
    const term = this.built.get(key) ?? terms.deferred(() => this.build(writers, readers));
    this.built.set(key, term);
    return term;
  }

  private build(writers: Schema[], readers: Schema[]): Term {
    const { terms, translator } = this.context;
    // Even a mention under `if` or `not` shows that producers know the property.
    const written = partsOf(writers, translator).map((part) =>
      part.under ? { ...part, guard: terms.anything } : part,
    );
    const read = declaringParts(readers, translator);
    const all = [...written, ...read];
    const names = [...new Set(all.flatMap(({ schema }) => [...(schema.properties?.keys() ?? [])]))];
    const prefix = Math.max(0, ...all.map(({ schema }) => schema.prefixItems?.length ?? 0));
    const inside = (step: string | number): Term => this.inside(step, written, read);

    const rules = names.map((name) => {
      const isNew = read.some(({ schema }) => declares(schema, name));
      const known = written.filter((part) => !isNew || this.knows(part, name)).map(({ guard }) => guard);
      const rule = terms.and([terms.or(known), inside(name)]);
      return rule === terms.anything ? rule : terms.implies(terms.has(name), rule);
    });
    for (let index = 0; index < prefix; index++) rules.push(inside(index));
    rules.push(terms.itemsFrom(prefix, this.of(otherItems(written), otherItems(read))));
    rules.push(terms.members(terms.not(terms.enum(names)), this.of(otherMembers(written), otherMembers(read))));
    // A value that the writer spells out is declared to its last property.
    const spelledOut = written.flatMap(({ schema }) => [...(schema.enum ?? []), schema.const ?? null]);
    return terms.or([terms.and(rules), terms.enum(spelledOut.filter((value) => value && typeof value === "object"))]);
  }

  private inside(step: string | number, written: Part[], read: Part[]): Term {
    const { terms, same } = this.context;
    const contained = typeof step === "number" ? schemasOf(written).flatMap((schema) => schema.contains ?? []) : [];
    const children = childrenOf(written, step, terms);
    const readers = schemasOf(childrenOf(read, step, terms));
    if (same.test(schemasOf(children), readers)) return terms.anything;
    return byCases(children, terms, (applying) => {
      const term = this.of([...schemasOf(applying), ...contained], readers);
      return typeof step === "number" ? terms.item(step, term) : terms.property(step, term);
    });
  }

  private knows(part: Part, name: string): boolean {
    const { terms, translator } = this.context;
    const {
      properties,
      required,
      dependentRequired,
      dependentSchemas,
      propertyNames,
      additionalProperties,
      unevaluatedProperties,
    } = part.schema;
    if (properties?.has(name) || required?.includes(name) || dependentSchemas?.has(name)) return true;
    if (dependentRequired && [...dependentRequired].flat(2).includes(name)) return true;
    // With `propertyNames` and no `properties` it is a map, whose keys are data.
    if (propertyNames && !properties) return true;
    return childrenOf([part], name, terms).some(({ schema }) => {
      const term = translator.of(schema);
      const isCatchAll = schema === additionalProperties || schema === unevaluatedProperties;
      return !isCatchAll || (term !== terms.anything && term !== terms.nothing);
    });
  }
}

function otherItems(parts: Part[]): Schema[] {
  return schemasOf(parts).flatMap((schema) =>
    [schema.items, schema.contains, schema.unevaluatedItems].filter((one) => one !== undefined),
  );
}

export function otherMembers(parts: Part[]): Schema[] {
  return schemasOf(parts).flatMap((schema) =>
    [...(schema.patternProperties?.values() ?? []), schema.additionalProperties, schema.unevaluatedProperties].filter(
      (one) => one !== undefined,
    ),
  );
}
