import type { Definition, SchemaGraph } from "@eventwright/model/schema";
import { ValidatorModule } from "./compiler/module.ts";
import { formatFunction, formatFunctionName } from "./formats.ts";
import type { Check, Validate } from "./runtime/helpers.ts";
import * as helpers from "./runtime/helpers.ts";
import { hasValidALabels } from "./runtime/idna.ts";

export type { ErrorObject, Validate } from "./runtime/helpers.ts";

export interface CompileOptions {
  /** Report every error, where the generated validators stop at the first. */
  allErrors?: boolean;
}

const firstErrorChecks = new WeakMap<Definition, Check>();
const allErrorsChecks = new WeakMap<Definition, Check>();
const formatTests = new Map<string, unknown>();

/**
 * The validator that a package would ship for this graph, in this process. It is cheap to call: each definition is
 * compiled when a value first reaches it, and once for all the graphs that share it.
 */
export function compileValidator(graph: SchemaGraph, { allErrors = false }: CompileOptions = {}): Validate {
  return helpers.validator(lazyCheck(graph.root, allErrors));
}

/** The test that validators apply for a known format. */
export function formatTest(name: string): (text: string) => boolean {
  if (!formatTests.has(name)) {
    const scope = { hasPossibleSecond: helpers.hasPossibleSecond, hasValidALabels };
    formatTests.set(name, evaluate(formatFunction(name), formatFunctionName(name), scope));
  }
  return formatTests.get(name) as (text: string) => boolean;
}

function lazyCheck(definition: Definition, allErrors: boolean): Check {
  const checks = allErrors ? allErrorsChecks : firstErrorChecks;
  let check = checks.get(definition);
  if (!check) {
    let compiled: Check | undefined;
    check = (data) => {
      compiled ??= compile(definition, allErrors);
      return compiled(data);
    };
    checks.set(definition, check);
  }
  return check;
}

function compile(definition: Definition, allErrors: boolean): Check {
  const module = new ValidatorModule(definition, { allErrors, owns: () => false });
  const scope: Record<string, unknown> = { ...helpers };
  for (const format of module.formats) scope[formatFunctionName(format)] = formatTest(format);
  for (const [imported, name] of module.imports) scope[name] = lazyCheck(imported, allErrors);
  return evaluate(module.body, module.entry, scope) as Check;
}

function evaluate(body: string, result: string, scope: Record<string, unknown>): unknown {
  return new Function(...Object.keys(scope), `"use strict";\n${body}\nreturn ${result};`)(...Object.values(scope));
}
