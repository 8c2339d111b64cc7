import type { Json, JsonObject } from "@eventwright/model/json";
import { formatTest } from "@eventwright/validators/compile";
import { matchesPattern } from "../patterns/matching.ts";
import type { Budget } from "./budget.ts";
import { compareNumbers, isMultiple } from "./decimal.ts";
import { kindOf, type Limit, type Term } from "./term.ts";
import { valueKey } from "./terms.ts";

/** Whether the value satisfies the term. */
export function holds(term: Term, value: Json, budget: Budget): boolean {
  const kind = kindOf(value);
  if (term.mustAccept & kind) return true;
  if (!(term.mayAccept & kind)) return false;
  budget.spend(typeof value === "string" ? 1 + (value.length >> 10) : 1);
  // From here on, the value is of the kind that the operator judges.
  const items = value as Json[];
  const object = value as JsonObject;
  switch (term.op) {
    case "and":
      return term.members.every((member) => holds(member, value, budget));
    case "not":
      return !holds(term.term, value, budget);
    case "atMostOne":
      return term.members.filter((member) => holds(member, value, budget)).length <= 1;
    case "deferred":
      return holds(term.force(), value, budget);
    case "kind":
      return true;
    case "enum":
      return term.values.has(valueKey(value));
    case "bound": {
      const order = compareNumbers(value as number, term.limit);
      return order === 0 ? !term.exclusive : order < 0 === term.upper;
    }
    case "multipleOf":
      return isMultiple(value as number, term.divisor);
    case "size":
      return isWithin(sizeOf(value), term);
    case "pattern":
      return matchesPattern(term.source, value as string, budget);
    case "format":
      return formatTest(term.name)(value as string);
    case "item":
      return term.index >= items.length || holds(term.term, items[term.index] as Json, budget);
    case "count":
      return isWithin(items.filter((item, at) => at >= term.from && holds(term.term, item, budget)).length, term);
    case "unique":
      return new Set(items.map(valueKey)).size === items.length;
    case "required":
      return Object.hasOwn(object, term.name);
    case "property":
      return !Object.hasOwn(object, term.name) || holds(term.term, object[term.name] as Json, budget);
    case "members":
      return Object.keys(object).every(
        (name) => !holds(term.names, name, budget) || holds(term.term, object[name] as Json, budget),
      );
  }
}

function isWithin(amount: number, { limit, upper }: Limit): boolean {
  return upper ? amount <= limit : amount >= limit;
}

function sizeOf(value: Json): number {
  if (typeof value === "string") return /[\ud800-\udbff]/.test(value) ? [...value].length : value.length;
  return Array.isArray(value) ? value.length : Object.keys(value as JsonObject).length;
}
