import type { Json, JsonObject } from "@eventwright/model/json";
import type { Schema } from "@eventwright/model/schema";
import type { Keyword } from "../logic/clauses.ts";
import { holds } from "../logic/evaluate.ts";
import { childrenOf, declares, partsOf } from "../logic/parts.ts";
import { listedValues } from "../logic/tags.ts";
import { Kind, kindOf, mayAccept, type Term } from "../logic/term.ts";
import { namesEvaluatedBy } from "../logic/unevaluated.ts";
import type { Clause, LenientTranslator } from "./lenient-translator.ts";
import { childSite, isDeclaredProperty, type Site, writerDeclares } from "./site.ts";
import { foreignTag, intendedVariant, isTagOfOtherVariant } from "./variants.ts";

/** Why the reader rejects a payload that the writer accepts. */
export interface Fault {
  /** `unknownToReader` and `unknownToWriter` are about a property that only the other schema declares. */
  cause:
    | "kind"
    | "value"
    | "missing"
    | "unknownToReader"
    | "unknownToWriter"
    | "closed"
    | "variant"
    | "overlap"
    | "constraint";
  /** The reader's schema that rejects it, and the clause that does. */
  schema: Schema;
  keyword: Keyword;
  /** The name or index within a keyword that has several. */
  entry?: string | number;
  /** The property that it is about, where `site` is the object. */
  name?: string;
  /** The values that the reader lacks. For a variant without a tag, the names of the properties that set it apart. */
  values?: Json[];
  site: Site;
}

/** Finds why a schema rejects the value at a site, and has the translator allow that from now on. */
export class Blame {
  private readonly reader: LenientTranslator;

  constructor(reader: LenientTranslator) {
    this.reader = reader;
  }

  explain(schema: Schema, site: Site): Fault {
    const failing = this.reader.clausesOf(schema).filter(({ term }) => !this.holds(term, site.value));
    // A variant that the reader lacks fails many clauses, for one reason.
    const tag = failing.find(({ term, keyword }) => keyword === "properties" && isTagOfOtherVariant(term, site));
    if (tag) return this.lostVariant(schema, "properties", tag.entry as string, site);
    const clause = failing[0] as Clause;
    const { keyword, entry } = clause;
    const inner = sameValueSchema(schema, clause);
    if (inner) return this.explain(inner, site);
    switch (keyword) {
      case "type":
        return this.wrongKind(schema, keyword, site);
      case "enum":
      case "const":
        return this.unlisted(schema, clause, site);
      case "anyOf":
      case "oneOf":
        return this.noVariant(schema, keyword, site);
      case "properties":
        return this.property(schema, clause, site);
      case "patternProperties":
      case "additionalProperties":
      case "unevaluatedProperties":
        return this.member(schema, clause, site);
      case "prefixItems":
      case "items":
      case "unevaluatedItems":
        return this.item(schema, clause, site);
      case "required":
        return { ...this.waive("missing", schema, clause, site), name: entry as string };
      case "never":
        return this.waive(site.parent ? "constraint" : "kind", schema, clause, site);
      default:
        return this.waive(keyword === "overlap" ? "overlap" : "constraint", schema, clause, site);
    }
  }

  private holds(term: Term, value: Json): boolean {
    return holds(term, value, this.reader.terms.budget);
  }

  private waive(cause: Fault["cause"], schema: Schema, { keyword, entry }: Clause, site: Site): Fault {
    this.reader.waive(schema, keyword, entry);
    return { cause, schema, keyword, entry, site };
  }

  private wrongKind(schema: Schema, keyword: Keyword, site: Site): Fault {
    this.reader.admit(schema, this.reader.terms.kind(kindOf(site.value)));
    return { cause: "kind", schema, keyword, site };
  }

  private unlisted(schema: Schema, clause: Clause, site: Site): Fault {
    if (site.value === null) return this.wrongKind(schema, clause.keyword, site);
    const writer = this.reader.terms.and(site.writers.map((part) => this.reader.asWritten(part.schema)));
    // The writers can include an `unevaluated…` keyword that passes over this value.
    const written = this.holds(writer, site.value) ? listedValues(writer) : undefined;
    if (!written) {
      const isOfListedKind = clause.term.mayAccept & kindOf(site.value);
      return isOfListedKind
        ? this.waive("constraint", schema, clause, site)
        : this.wrongKind(schema, clause.keyword, site);
    }
    const isLost = (value: Json): boolean =>
      value !== null && this.holds(writer, value) && !this.holds(clause.term, value);
    const values = [...written.values()].filter(isLost);
    this.reader.admit(schema, this.reader.terms.enum(values));
    return { cause: "value", schema, keyword: clause.keyword, values, site };
  }

  private noVariant(schema: Schema, keyword: "anyOf" | "oneOf", site: Site): Fault {
    const variants = (schema[keyword] as Schema[]).filter((variant) =>
      mayAccept(this.reader.asWritten(variant), kindOf(site.value)),
    );
    if (variants.length === 0) return this.wrongKind(schema, keyword, site);
    const tag = foreignTag(variants, site.value, this.reader);
    if (tag !== undefined) return this.lostVariant(schema, keyword, tag, site);
    const meant = intendedVariant(variants, site, this.reader);
    if ("variant" in meant) return this.explain(meant.variant, site);
    const { terms } = this.reader;
    this.reader.admit(schema, terms.and([terms.kind(Kind.object), this.reader.asWritten(meant.lost)]));
    return { cause: "variant", schema, keyword, values: meant.names, site };
  }

  private lostVariant(schema: Schema, keyword: Keyword, name: string, site: Site): Fault {
    const { terms } = this.reader;
    const values = [(site.value as JsonObject)[name] as Json];
    this.reader.admit(schema, terms.and([terms.has(name), terms.property(name, terms.enum(values))]));
    return { cause: "variant", schema, keyword, name, values, site };
  }

  private property(schema: Schema, clause: Clause, site: Site): Fault {
    const name = clause.entry as string;
    const child = childSite(site, name, true, this.reader);
    const isFreeForWriter = child.writers.every(
      (part) => this.reader.asWritten(part.schema) === this.reader.terms.anything,
    );
    if (declares(schema, name)) {
      if (isDeclaredProperty(child) || !isFreeForWriter)
        return this.explain(schema.properties?.get(name) as Schema, child);
      return { ...this.waive("unknownToWriter", schema, clause, site), name };
    }
    return { ...this.waive(isDeclaredProperty(child) ? "unknownToReader" : "constraint", schema, clause, site), name };
  }

  private member(schema: Schema, clause: Clause, site: Site): Fault {
    const { keyword, entry, term } = clause;
    const object = site.value as JsonObject;
    const isUnevaluated = keyword === "unevaluatedProperties";
    const values = (
      isUnevaluated
        ? schema[keyword]
        : entry === undefined
          ? schema.additionalProperties
          : schema.patternProperties?.get(entry as string)
    ) as Schema;
    const evaluated = isUnevaluated ? this.evaluatedNames(schema, object) : undefined;
    const name = Object.keys(object).find((key) =>
      evaluated
        ? !this.holds(evaluated, key) && !this.holds(this.reader.of(values), object[key] as Json)
        : !this.holds(term, { [key]: object[key] as Json }),
    ) as string;
    if (this.reader.of(values) !== this.reader.terms.nothing) {
      return this.explain(values, childSite(site, name, false, this.reader));
    }
    if (keyword === "patternProperties") return this.waive("constraint", schema, clause, site);
    if (!writerDeclares(site, name)) return this.waive("closed", schema, clause, site);
    this.reader.tolerate(schema, name);
    return { cause: "unknownToReader", schema, keyword, name, site };
  }

  private evaluatedNames(schema: Schema, object: JsonObject): Term {
    const parts = partsOf([schema], this.reader).filter(
      ({ under, guard }) => under !== "not" && this.holds(guard, object),
    );
    return this.reader.terms.or(parts.map((part) => namesEvaluatedBy(part.schema, this.reader)));
  }

  private item(schema: Schema, clause: Clause, site: Site): Fault {
    const { keyword, entry } = clause;
    const items = (entry === undefined ? schema[keyword as "items"] : schema.prefixItems?.[entry as number]) as Schema;
    const term = this.reader.of(items);
    const parts = partsOf([schema], this.reader).filter(({ guard }) => this.holds(guard, site.value));
    const index = (site.value as Json[]).findIndex(
      (item, at) =>
        childrenOf(parts, at, this.reader.terms).some((child) => child.schema === items) && !this.holds(term, item),
    );
    if (index < 0 || term === this.reader.terms.nothing) return this.waive("constraint", schema, clause, site);
    return this.explain(items, childSite(site, index, entry !== undefined, this.reader));
  }
}

/** The subschema of a clause that only passes the value on. */
function sameValueSchema(schema: Schema, { keyword, entry }: Clause): Schema | undefined {
  if (keyword === "ref") return schema.ref?.schema;
  if (keyword === "allOf") return schema.allOf?.[entry as number];
  if (keyword === "dependentSchemas") return schema.dependentSchemas?.get(entry as string);
  return keyword === "consequent" || keyword === "alternative" ? schema[keyword] : undefined;
}
