import type { Validator } from "./payload.ts";

/** A part of a schema, reduced to what finds undeclared properties. The Go runtime's `prune` package is its twin. */
interface Rule {
  /** An index into the plan. */
  ref?: number;
  /** On `additional` or `unevaluated`: the object is closed. */
  drop?: boolean;
  properties?: Record<string, Rule>;
  patterns?: { pattern: string; rule: Rule }[];
  additional?: Rule;
  unevaluated?: Rule;
  dependent?: Record<string, Rule>;
  prefixItems?: Rule[];
  items?: Rule;
  allOf?: Rule[];
  unions?: Rule[][];
  /** If, then, else. */
  branch?: [Rule, Rule, Rule];
  not?: Rule;
  type?: string[];
  enum?: unknown[];
  required?: string[];
  pattern?: string;
  minimum?: number;
  maximum?: number;
  exclusiveMinimum?: number;
  exclusiveMaximum?: number;
  minLength?: number;
  maxLength?: number;
}

type Members = Record<string, unknown>;

/** How well a value fits a rule, and at what price. */
interface Fit {
  faults: number;
  /** How many values the drops hold. */
  loss: number;
  drops: Set<[Members, string]>;
  evaluated: Set<string>;
}

/** A validator that gives an invalid value a second chance, without its undeclared properties. It changes the value. */
export function pruning(validate: Validator, planText: string): Validator {
  let plan: Rule[] | undefined;
  const validatePruned: Validator = (value) => {
    if (validate(value)) return true;
    plan ??= JSON.parse(planText) as Rule[];
    prune(plan, value);
    const isValid = validate(value);
    validatePruned.errors = validate.errors;
    return isValid;
  };
  return validatePruned;
}

/** Deletes the undeclared properties of closed objects. In a union, it follows the variant that fits and keeps most. */
function prune(plan: Rule[], payload: unknown): void {
  // Without this, each level of a recursive union would multiply the work.
  const known = plan.map(() => new Map<unknown, Fit>());

  function measure(rule: Rule, value: unknown): Fit {
    const fit: Fit = { faults: countFaults(rule, value), loss: 0, drops: new Set(), evaluated: new Set() };
    const also = (other: Fit): void => {
      add(fit, other);
      for (const key of other.evaluated) fit.evaluated.add(key);
    };
    if (rule.ref !== undefined) {
      const target = known[rule.ref]?.get(value) ?? measure(plan[rule.ref] as Rule, value);
      known[rule.ref]?.set(value, target);
      also(target);
    }
    for (const member of rule.allOf ?? []) also(measure(member, value));
    for (const variants of rule.unions ?? []) {
      const fits = variants.map((variant) => measure(variant, value));
      also(fits.reduce((best, next) => ((next.faults - best.faults || next.loss - best.loss) < 0 ? next : best)));
      // Every variant that holds as it is declares its keys, as in `anyOf`.
      for (const other of fits) if (other.faults + other.loss === 0) also(other);
    }
    if (rule.branch) {
      const condition = measure(rule.branch[0], value);
      const holds = condition.faults === 0;
      if (holds) for (const key of condition.evaluated) fit.evaluated.add(key);
      also(measure(rule.branch[holds ? 1 : 2], value));
    }
    if (rule.not) {
      const forbidden = measure(rule.not, value);
      if (forbidden.faults + forbidden.loss === 0) fit.faults++;
    }
    if (Array.isArray(value)) {
      value.forEach((item, index) => {
        const itemRule = rule.prefixItems?.[index] ?? rule.items;
        if (itemRule) add(fit, measure(itemRule, item));
      });
    } else if (isMembers(value)) {
      for (const [key, dependent] of Object.entries(rule.dependent ?? {}))
        if (has(value, key)) also(measure(dependent, value));
      for (const key of Object.keys(value)) measureMember(rule, value, key, fit);
    }
    return fit;
  }

  function measureMember(rule: Rule, object: Members, key: string, fit: Fit): void {
    const rules = (rule.patterns ?? []).filter(({ pattern }) => matches(pattern, key)).map((entry) => entry.rule);
    if (rule.properties && has(rule.properties, key)) rules.push(rule.properties[key] as Rule);
    const fallback = rule.additional ?? (fit.evaluated.has(key) ? undefined : rule.unevaluated);
    if (rules.length === 0 && fallback) rules.push(fallback);
    for (const member of rules) {
      fit.evaluated.add(key);
      if (member.drop) {
        fit.drops.add([object, key]);
        fit.loss += sizeOf(object[key]);
      } else {
        add(fit, measure(member, object[key]));
      }
    }
  }

  for (const [object, key] of measure({ ref: 0 }, payload).drops) delete object[key];
}

function add(fit: Fit, other: Fit): void {
  fit.faults += other.faults;
  fit.loss += other.loss;
  for (const drop of other.drops) fit.drops.add(drop);
}

function countFaults(rule: Rule, value: unknown): number {
  const type = value === null ? "null" : Array.isArray(value) ? "array" : typeof value;
  const holds = [
    rule.type?.some((allowed) => allowed === type || (allowed === "integer" && Number.isInteger(value))),
    rule.enum?.includes(value),
  ];
  if (typeof value === "number") {
    const { minimum = -Infinity, maximum = Infinity, exclusiveMinimum = -Infinity, exclusiveMaximum = Infinity } = rule;
    holds.push(value >= minimum && value <= maximum && value > exclusiveMinimum && value < exclusiveMaximum);
  } else if (typeof value === "string") {
    const { pattern, minLength = 0, maxLength = Infinity } = rule;
    const length = minLength === 0 && maxLength === Infinity ? 0 : [...value].length;
    holds.push(length >= minLength && length <= maxLength && (pattern === undefined || matches(pattern, value)));
  } else if (isMembers(value)) {
    holds.push(rule.required?.every((key) => has(value, key)));
  }
  return holds.filter((result) => result === false).length;
}

const compiled = /* @__PURE__ */ new Map<string, RegExp>();

function matches(pattern: string, text: string): boolean {
  if (!compiled.has(pattern)) {
    try {
      compiled.set(pattern, new RegExp(pattern, "u"));
    } catch {
      compiled.set(pattern, new RegExp(pattern));
    }
  }
  return (compiled.get(pattern) as RegExp).test(text);
}

function sizeOf(value: unknown): number {
  if (typeof value !== "object" || value === null) return 1;
  return Object.values(value).reduce((size: number, member) => size + sizeOf(member), 1);
}

function isMembers(value: unknown): value is Members {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

function has(object: object, key: string): boolean {
  return Object.hasOwn(object, key);
}
