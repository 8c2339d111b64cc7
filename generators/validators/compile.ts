import type { Json } from "@eventwright/model/json";
import type { Definition, SchemaGraph } from "@eventwright/model/schema";
import { type ModuleOptions, ValidatorModule } from "./compiler/module.ts";
import { formatFunction, formatFunctionName } from "./formats.ts";
import type { Check, Validate } from "./runtime/helpers.ts";
import * as helpers from "./runtime/helpers.ts";
import { hasValidALabels } from "./runtime/idna.ts";

export type { ErrorObject, Validate } from "./runtime/helpers.ts";

export interface CompileOptions {
  /** Report every error, where the generated validators stop at the first. */
  allErrors?: boolean;
}

type CheckOf = (definition: Definition) => Check;

/** The compiled code of one definition. */
interface Unit {
  /** The declared properties that it does not check. */
  omitted: ReadonlySet<string>;
  link(checkOf: CheckOf): Check;
}

const helpersByName = { ...helpers };
const firstErrorChecks = lazyChecks((definition) => compile(definition, { allErrors: false }));
const allErrorsChecks = lazyChecks((definition) => compile(definition, { allErrors: true }));
const partialUnits = new WeakMap<Definition, Unit>();
const formatTests = new Map<string, unknown>();

/**
 * The validator that a package would ship for this graph, in this process. It is cheap to call: each definition is
 * compiled when a value first reaches it, and once for all the graphs that share it.
 */
export function compileValidator(graph: SchemaGraph, { allErrors = false }: CompileOptions = {}): Validate {
  return helpers.validator((allErrors ? allErrorsChecks : firstErrorChecks)(graph.root));
}

/** That validator's verdict on each of a few values. It saves compiling the checks of properties that none has. */
export function judgeValues(graph: SchemaGraph, values: Json[]): boolean[] {
  const keys = keysWithin(values);
  const checkOf = lazyChecks((definition) => {
    const known = partialUnits.get(definition);
    if (known && ![...known.omitted].some((name) => keys.has(name))) return known;
    const unit = compile(definition, { allErrors: false, keys });
    partialUnits.set(definition, unit);
    return unit;
  });
  const validate = helpers.validator(checkOf(graph.root));
  return values.map((value) => validate(value));
}

/** The test that validators apply for a known format. */
export function formatTest(name: string): (text: string) => boolean {
  if (!formatTests.has(name)) {
    const create = functionOf(["hasPossibleSecond", "hasValidALabels"], formatFunction(name), formatFunctionName(name));
    formatTests.set(name, create(helpers.hasPossibleSecond, hasValidALabels));
  }
  return formatTests.get(name) as (text: string) => boolean;
}

function keysWithin(values: Json[]): Set<string> {
  const keys = new Set<string>();
  const pending = [...values];
  for (const value of pending) {
    if (typeof value !== "object" || value === null) continue;
    if (!Array.isArray(value)) for (const key of Object.keys(value)) keys.add(key);
    for (const member of Object.values(value)) pending.push(member);
  }
  return keys;
}

/** Gives each definition one check, which asks for its unit when it is first called. */
function lazyChecks(unitOf: (definition: Definition) => Unit): CheckOf {
  const checks = new WeakMap<Definition, Check>();
  return function checkOf(definition: Definition): Check {
    let check = checks.get(definition);
    if (!check) {
      let linked: Check | undefined;
      check = (data) => {
        linked ??= unitOf(definition).link(checkOf);
        return linked(data);
      };
      checks.set(definition, check);
    }
    return check;
  };
}

function compile(definition: Definition, options: Omit<ModuleOptions, "owns">): Unit {
  const module = new ValidatorModule(definition, { ...options, owns: () => false });
  const { imports, omitted } = module;
  const runtime = new Map<string, unknown>();
  for (const name of module.helpers) runtime.set(name, helpersByName[name]);
  for (const format of module.formats) runtime.set(formatFunctionName(format), formatTest(format));
  const create = functionOf([...runtime.keys(), ...imports.values()], module.body, module.entry);
  return { omitted, link: (checkOf) => create(...runtime.values(), ...[...imports.keys()].map(checkOf)) as Check };
}

function functionOf(parameters: string[], body: string, result: string): (...values: unknown[]) => unknown {
  return new Function(...parameters, `"use strict";\n${body}\nreturn ${result};`) as () => unknown;
}
