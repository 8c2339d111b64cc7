import type { Definition, Schema } from "@eventwright/model/schema";
import { forEachClause } from "./clauses.ts";
import { recursionKey } from "./recursion.ts";
import type { Term } from "./term.ts";
import type { Terms } from "./terms.ts";

/** Turns schemas into terms. */
export class Translator {
  readonly terms: Terms;
  protected readonly translated: Map<Schema, Term> = new Map();
  private readonly underway = new Set<Schema>();

  constructor(terms: Terms) {
    this.terms = terms;
  }

  of(schema: Schema): Term {
    let term = this.translated.get(schema);
    if (term) return term;
    // An `unevaluated…` keyword looks through references, and so can come back to a schema around it.
    if (this.underway.has(schema)) return this.terms.deferred(() => this.of(schema));
    this.underway.add(schema);
    try {
      term = this.translate(schema);
    } finally {
      this.underway.delete(schema);
    }
    this.translated.set(schema, term);
    return term;
  }

  all(schemas: Schema[]): Term {
    return this.terms.and(schemas.map((schema) => this.of(schema)));
  }

  /** For places where accepting more would make the whole accept less, such as under `not`. */
  asWritten(schema: Schema): Term {
    return this.of(schema);
  }

  reference(definition: Definition): Term {
    const key = recursionKey(definition);
    return key ? this.terms.deferred(() => this.of(definition.schema), key) : this.of(definition.schema);
  }

  /** Names that `additionalProperties` and `unevaluatedProperties` pass over, although the schema lacks them. */
  toleratedNames(_schema: Schema): string[] {
    return [];
  }

  protected translate(schema: Schema): Term {
    const clauses: Term[] = [];
    forEachClause(schema, this, (term) => clauses.push(term));
    return this.terms.and(clauses);
  }
}
