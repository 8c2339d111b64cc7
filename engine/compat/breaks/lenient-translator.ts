import type { Definition, Schema } from "@eventwright/model/schema";
import { subschemas } from "@eventwright/model/subschemas";
import { GaveUp } from "../logic/budget.ts";
import { forEachClause, type Keyword } from "../logic/clauses.ts";
import { recursionKey } from "../logic/recursion.ts";
import type { Term } from "../logic/term.ts";
import { Translator } from "../logic/translator.ts";

interface Allowances {
  waived: Set<string>;
  admitted: Set<Term>;
  tolerated: Set<string>;
}

/** Translates a schema as if the breaks found so far were mended, so that the next search finds another. */
export class LenientTranslator extends Translator {
  private readonly exact: Translator;
  private readonly root: Schema;
  private readonly allowances = new Map<Schema, Allowances>();
  /** The schemas with an allowance, and all that reach one. */
  private readonly affected = new Set<Schema>();
  private readonly references = new Map<Schema, Term>();
  private parents: Map<Schema, Schema[]> | undefined;

  constructor(exact: Translator, root: Schema) {
    super(exact.terms);
    this.exact = exact;
    this.root = root;
  }

  /** Drops one clause of the schema. */
  waive(schema: Schema, keyword: Keyword, entry?: string | number): void {
    addNew(this.change(schema).waived, `${keyword} ${entry}`);
  }

  /** Lets the schema accept these values as well. */
  admit(schema: Schema, values: Term): void {
    addNew(this.change(schema).admitted, values);
  }

  /** Lets a closed schema accept a property of this name. */
  tolerate(schema: Schema, name: string): void {
    addNew(this.change(schema).tolerated, name);
  }

  /** Like `forEachClause`, without those that are waived. */
  clausesOf(schema: Schema): Clause[] {
    const waived = this.allowances.get(schema)?.waived;
    const clauses: Clause[] = [];
    forEachClause(schema, this, (term, keyword, entry) => {
      if (!waived?.has(`${keyword} ${entry}`)) clauses.push({ term, keyword, entry });
    });
    this.terms.budget.spend(clauses.length);
    return clauses;
  }

  override of(schema: Schema): Term {
    return this.affected.has(schema) ? super.of(schema) : this.exact.of(schema);
  }

  override asWritten(schema: Schema): Term {
    return this.exact.of(schema);
  }

  override reference(definition: Definition): Term {
    const { schema } = definition;
    if (!this.affected.has(schema)) return this.exact.reference(definition);
    if (!recursionKey(definition)) return this.of(schema);
    const term = this.references.get(schema) ?? this.terms.deferred(() => this.of(schema));
    this.references.set(schema, term);
    return term;
  }

  override toleratedNames(schema: Schema): string[] {
    return [...(this.allowances.get(schema)?.tolerated ?? [])];
  }

  protected override translate(schema: Schema): Term {
    const remaining = this.terms.and(this.clausesOf(schema).map(({ term }) => term));
    return this.terms.or([remaining, ...(this.allowances.get(schema)?.admitted ?? [])]);
  }

  private change(schema: Schema): Allowances {
    this.parents ??= parentsWithin(this.root);
    const stale = new Set([schema]);
    for (const member of stale) {
      this.affected.add(member);
      this.translated.delete(member);
      this.references.delete(member);
      for (const parent of this.parents.get(member) ?? []) stale.add(parent);
    }
    const allowances = this.allowances.get(schema) ?? { waived: new Set(), admitted: new Set(), tolerated: new Set() };
    this.allowances.set(schema, allowances);
    return allowances;
  }
}

export interface Clause {
  term: Term;
  keyword: Keyword;
  entry: string | number | undefined;
}

/** An allowance that was made before would have the search find the same payload for ever. */
function addNew<T>(allowances: Set<T>, allowance: T): void {
  if (allowances.has(allowance)) throw new GaveUp("one break could not be set aside to look for others");
  allowances.add(allowance);
}

function parentsWithin(root: Schema): Map<Schema, Schema[]> {
  const parents = new Map<Schema, Schema[]>([[root, []]]);
  for (const schema of parents.keys()) {
    const children = subschemas(schema);
    if (schema.ref) children.push(schema.ref.schema);
    for (const child of children) {
      const known = parents.get(child);
      if (known) known.push(schema);
      else parents.set(child, [schema]);
    }
  }
  return parents;
}
