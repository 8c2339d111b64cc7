import { loadSchema } from "@eventwright/catalogue/load-schema";
import type { Schema, SchemaGraph } from "@eventwright/model/schema";
import { findDuplicate } from "@eventwright/validators/runtime/helpers";
import { Inference } from "../infer/inference.ts";
import { type Fields, isFields } from "../messages/message.ts";
import { isFieldName } from "../validate/undeclared.ts";
import { Draft } from "./draft.ts";
import { evaluatedMembers } from "./evaluated.ts";
import {
  boundSteps,
  containsSteps,
  drop,
  matches,
  numberSteps,
  type Step,
  stringSteps,
  typeOf,
  typeSteps,
  valueSteps,
} from "./steps.ts";
import { addBranch, allowOverlap, candidates, mayHaveType } from "./unions.ts";

/** A closed object that would gain more properties than this is opened instead. */
const mostNewProperties = 200;
/** One step can uncover the next, as when a definition has to be copied before it is changed. */
const mostRounds = 100;

/** What a value needs: changes to the schema, and the values that it has for properties that traffic has added. */
class Plan {
  readonly steps: Step[] = [];
  readonly sightings: [Inference, unknown][] = [];

  add(steps: Iterable<Step>): void {
    for (const step of steps) this.steps.push(step);
  }

  include(other: Plan): void {
    this.add(other.steps);
    for (const sighting of other.sightings) this.sightings.push(sighting);
  }
}

/** Loosens a copy of a schema, keyword by keyword, just enough for each payload. What it accepted, it still accepts. */
export class Widener {
  readonly #draft: Draft;
  /** They accept anything until the end, when they get the schema inferred from their values. */
  readonly #newProperties = new Map<Schema, { name: string; inference: Inference }>();

  constructor(graph: SchemaGraph) {
    this.#draft = new Draft(graph);
  }

  /** Returns whether the schema had to change. */
  admit(payload: unknown): boolean {
    for (let round = 0; round < mostRounds; round++) {
      const { steps, sightings } = this.#plan(this.#draft.root.schema, payload);
      for (const step of steps) step();
      if (steps.length > 0) continue;
      for (const [inference, value] of sightings) inference.add(value);
      return round > 0;
    }
    return true;
  }

  async finish(): Promise<SchemaGraph> {
    for (const [schema, { name, inference }] of this.#newProperties) {
      if (inference.count === 0) continue;
      Object.assign(schema, loadSchema(await inference.fieldSchema(name), { defaultDialect: "2020-12" }).root.schema);
    }
    return this.#draft.finish();
  }

  readonly #accepts = (schema: Schema, value: unknown): boolean => this.#plan(schema, value).steps.length === 0;

  #plan(schema: Schema, value: unknown, plan = new Plan()): Plan {
    const added = this.#newProperties.get(schema);
    if (added) plan.sightings.push([added.inference, value]);
    if (schema.never) plan.steps.push(drop(schema, "never"));
    plan.add(typeSteps(schema, value));
    plan.add(valueSteps(schema, value));
    this.#planInPlace(schema, value, plan);
    if (typeof value === "number") plan.add(numberSteps(schema, value));
    else if (typeof value === "string") plan.add(stringSteps(schema, value));
    else if (Array.isArray(value)) this.#planArray(schema, value, plan);
    else if (isFields(value)) this.#planObject(schema, value, plan);
    return plan;
  }

  #planInPlace(schema: Schema, value: unknown, plan: Plan): void {
    const { ref, origin, condition } = schema;
    if (ref && !schema.anyOf && !mayHaveType(ref.schema, typeOf(value))) {
      // A null in one field makes that field nullable, and not the type that others share.
      plan.steps.push(() => {
        schema.anyOf ??= [{ origin, ref }];
        delete schema.ref;
      });
    } else if (ref && this.#draft.isBorrowed(ref)) {
      // The next round finds the real steps in the copy. They are counted now, for the choice between branches.
      plan.add(this.#plan(ref.schema, value).steps.map(() => () => this.#draft.takeOver(schema)));
    } else if (ref) {
      this.#plan(ref.schema, value, plan);
    }
    for (const member of schema.allOf ?? []) this.#plan(member, value, plan);
    if (schema.anyOf) this.#planUnion(schema, schema.anyOf, value, plan);
    if (schema.oneOf) this.#planUnion(schema, schema.oneOf, value, plan);
    if (schema.not && this.#accepts(schema.not, value)) plan.steps.push(drop(schema, "not"));
    const consequence = condition && (this.#accepts(condition, value) ? schema.consequent : schema.alternative);
    if (consequence) this.#plan(consequence, value, plan);
  }

  #planUnion(schema: Schema, branches: Schema[], value: unknown, plan: Plan): void {
    const type = typeOf(value);
    const plans = candidates(branches, value).map((branch) => this.#plan(branch, value));
    const [best, second] = plans.sort((a, b) => a.steps.length - b.steps.length);
    if (best) plan.include(best);
    else plan.steps.push(() => addBranch(schema, branches, type));
    if (branches === schema.oneOf && second?.steps.length === 0) plan.steps.push(() => allowOverlap(schema));
  }

  #planArray(schema: Schema, items: unknown[], plan: Plan): void {
    const { contains, unevaluatedItems } = schema;
    plan.add(boundSteps(schema, "Items", items.length));
    if (schema.uniqueItems && findDuplicate(items)) plan.steps.push(drop(schema, "uniqueItems"));
    if (contains) plan.add(containsSteps(schema, items.filter((item) => this.#accepts(contains, item)).length));
    const evaluated = unevaluatedItems && evaluatedMembers(schema, items, this.#accepts);
    for (const [index, item] of items.entries()) {
      const member =
        schema.prefixItems?.[index] ?? schema.items ?? (evaluated?.has(String(index)) ? undefined : unevaluatedItems);
      if (member) this.#plan(member, item, plan);
    }
  }

  #planObject(schema: Schema, object: Fields, plan: Plan): void {
    const keys = Object.keys(object);
    const has = (key: string): boolean => Object.hasOwn(object, key);
    plan.add(boundSteps(schema, "Properties", keys.length));
    for (const missing of schema.required?.filter((name) => !has(name)) ?? [])
      plan.steps.push(() => makeOptional(schema, missing));
    for (const [key, names] of schema.dependentRequired ?? []) {
      if (has(key) && !names.every(has))
        plan.steps.push(() => schema.dependentRequired?.set(key, schema.dependentRequired.get(key)?.filter(has) ?? []));
    }
    for (const [key, member] of schema.dependentSchemas ?? []) if (has(key)) this.#plan(member, object, plan);

    const evaluated = schema.unevaluatedProperties && evaluatedMembers(schema, object, this.#accepts);
    for (const key of keys) {
      if (schema.propertyNames) this.#plan(schema.propertyNames, key, plan);
      const patterned = [...(schema.patternProperties ?? [])].filter(([pattern]) => matches(pattern, key));
      const members = [schema.properties?.get(key), ...patterned.map(([, member]) => member)].filter(
        (member) => member !== undefined,
      );
      const rest = schema.additionalProperties ?? (evaluated?.has(key) ? undefined : schema.unevaluatedProperties);
      if (members.length === 0 && rest?.never) plan.steps.push(() => this.#declare(schema, rest, key));
      else if (members.length === 0 && rest) members.push(rest);
      for (const member of members) this.#plan(member, object[key], plan);
    }
  }

  #declare(schema: Schema, rest: Schema, name: string): void {
    if (schema.properties?.has(name)) return;
    if (!isFieldName(name) || this.#newProperties.size >= mostNewProperties) {
      delete rest.never;
      return;
    }
    const property = { origin: schema.origin };
    schema.properties = (schema.properties ?? new Map<string, Schema>()).set(name, property);
    this.#newProperties.set(property, { name, inference: new Inference() });
  }
}

function makeOptional(schema: Schema, name: string): void {
  schema.required = schema.required?.filter((other) => other !== name);
  if (!schema.required?.length) delete schema.required;
}
