import { canonicalJson, type Json } from "@eventwright/model/json";
import { Budget } from "./budget.ts";
import { allKinds, Kind, kindOf, numberKinds, type Operation, type Term } from "./term.ts";

type Conjunction = Term & { op: "and" };

/** Builds and simplifies terms. Each comparison has its own, so that no verdict depends on an earlier one. */
export class Terms {
  readonly budget: Budget = new Budget();
  private readonly byKey = new Map<string | number, Term>();
  private readonly conjunctions = new Map<number, Conjunction[]>();
  private nextId = 0;
  private lastMark = 0;
  readonly anything: Term = this.create({ op: "and", members: [] }, allKinds, allKinds);
  readonly nothing: Term = this.not(this.anything);

  not(term: Term): Term {
    if (!term.negation) {
      term.negation = this.create({ op: "not", term }, allKinds & ~term.mustAccept, allKinds & ~term.mayAccept);
      term.negation.negation = term;
    }
    return term.negation;
  }

  and(terms: Term[]): Term {
    let mayAccept = allKinds;
    let mustAccept = allKinds;
    const factors: Term[] = [];
    for (const term of terms) {
      mayAccept &= term.mayAccept;
      mustAccept &= term.mustAccept;
      if (term !== this.anything) factors.push(term);
    }
    if (mayAccept === 0) return this.nothing;
    if (mustAccept === allKinds) return this.anything;
    if (factors.length === 1) return factors[0] as Term;

    // The busiest code of the gate: marks and a numeric hash spare it a set and a string for each call.
    const mark = ++this.lastMark;
    const members: Term[] = [];
    let hash = 0;
    for (const factor of factors) {
      for (const member of factor.op === "and" ? factor.members : [factor]) {
        if (member.mark === mark) continue;
        if (member.negation?.mark === mark) return this.nothing;
        member.mark = mark;
        members.push(member);
        hash = (hash + Math.imul(member.id + 1, member.id ^ 0x2545f491)) & 0x3fffffff;
      }
    }
    if (members.length === 1) return members[0] as Term;
    const alike = this.conjunctions.get(hash) ?? [];
    for (const known of alike) {
      if (known.members.length === members.length && known.members.every((one) => one.mark === mark)) return known;
    }
    const term = this.create({ op: "and", members }, mayAccept, mustAccept) as Conjunction;
    this.conjunctions.set(hash, [...alike, term]);
    return term;
  }

  or(terms: Term[]): Term {
    return this.not(this.and(terms.map((term) => this.not(term))));
  }

  implies(condition: Term, consequence: Term): Term {
    return this.or([this.not(condition), consequence]);
  }

  atMostOne(members: Term[]): Term {
    let once = 0;
    let twice = 0;
    for (const { mayAccept } of members) {
      twice |= once & mayAccept;
      once |= mayAccept;
    }
    const ids = members.map(({ id }) => id).sort((a, b) => a - b);
    return twice === 0 ? this.anything : this.atom(`1${ids}`, twice, { op: "atMostOne", members });
  }

  /** Terms deferred under one key must mean the same. */
  deferred(build: () => Term, key = `#${this.nextId}`): Term {
    let built: Term | undefined;
    const force = (): Term => {
      built ??= build();
      return built;
    };
    return this.intern(`@${key}`, { op: "deferred", force }, allKinds, 0);
  }

  kind(kinds: number): Term {
    if (kinds === 0) return this.nothing;
    return kinds === allKinds ? this.anything : this.intern(kinds, { op: "kind" }, kinds, kinds);
  }

  enum(list: Json[]): Term {
    if (list.length === 0) return this.nothing;
    const values = new Map<string, Json>();
    let kinds = 0;
    for (const value of list) {
      values.set(valueKey(value), value);
      kinds |= kindOf(value);
    }
    return this.intern(`=${[...values.keys()].sort()}`, { op: "enum", values }, kinds, kinds & Kind.null);
  }

  bound(limit: number | bigint, upper: boolean, exclusive: boolean): Term {
    const key = `${upper ? "<" : ">"}${exclusive ? "" : "="}${limit}`;
    return this.atom(key, numberKinds, { op: "bound", limit, upper, exclusive });
  }

  multipleOf(divisor: number | bigint): Term {
    return this.atom(`%${divisor}`, numberKinds, { op: "multipleOf", divisor });
  }

  size(kind: number, limit: number, upper: boolean): Term {
    if (!upper && limit === 0) return this.anything;
    return this.atom(`s${kind}${upper ? "<" : ">"}${limit}`, kind, { op: "size", limit, upper });
  }

  pattern(source: string): Term {
    return this.atom(`/${source}`, Kind.string, { op: "pattern", source });
  }

  format(name: string): Term {
    return this.atom(`f${name}`, Kind.string, { op: "format", name });
  }

  item(index: number, term: Term): Term {
    if (term === this.anything) return term;
    return this.atom(`i${index},${term.id}`, Kind.array, { op: "item", index, term });
  }

  itemsFrom(from: number, term: Term): Term {
    return term === this.anything ? term : this.count(from, this.not(term), 0, true);
  }

  count(from: number, term: Term, limit: number, upper: boolean): Term {
    if (!upper && limit === 0) return this.anything;
    const key = `c${from},${term.id}${upper ? "<" : ">"}${limit}`;
    return this.atom(key, Kind.array, { op: "count", from, term, limit, upper });
  }

  unique(): Term {
    return this.atom("u", Kind.array, { op: "unique" });
  }

  required(name: string): Term {
    return this.atom(`r${name}`, Kind.object, { op: "required", name });
  }

  /** Unlike `required`, it rejects what is not an object. */
  has(name: string): Term {
    return this.and([this.kind(Kind.object), this.required(name)]);
  }

  property(name: string, term: Term): Term {
    if (term === this.anything) return term;
    return this.atom(`p${term.id},${name}`, Kind.object, { op: "property", name, term });
  }

  members(names: Term, term: Term): Term {
    if (term === this.anything || names === this.nothing) return this.anything;
    return this.atom(`m${names.id},${term.id}`, Kind.object, { op: "members", names, term });
  }

  private atom(key: string, judgedKinds: number, operation: Operation): Term {
    return this.intern(key, operation, allKinds, allKinds & ~judgedKinds);
  }

  private intern(key: string | number, operation: Operation, mayAccept: number, mustAccept: number): Term {
    let term = this.byKey.get(key);
    if (!term) {
      term = this.create(operation, mayAccept, mustAccept);
      this.byKey.set(key, term);
    }
    return term;
  }

  private create(operation: Operation, mayAccept: number, mustAccept: number): Term {
    const term = operation as Term;
    term.id = this.nextId++;
    term.mayAccept = mayAccept;
    term.mustAccept = mustAccept;
    if ("members" in term) term.defers = term.members.some(({ defers }) => defers);
    else term.defers = "term" in term ? term.term.defers : term.op === "deferred";
    term.negation = undefined;
    term.mark = 0;
    return term;
  }
}

/** One text for each value. A long integer has the same text whether it was read as a double or as a `bigint`. */
export function valueKey(value: Json): string {
  const text = canonicalJson(value);
  if (typeof value === "string" || !text.includes("e+")) return text;
  return text.replace(/"(?:[^"\\]|\\.)*"|(\d)(?:\.(\d+))?e\+(\d+)/g, (match, first, rest = "", exponent) =>
    first === undefined ? match : first + rest.padEnd(Number(exponent), "0"),
  );
}
