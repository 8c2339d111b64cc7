import type { Schema } from "@eventwright/model/schema";
import type { KeywordCxt } from "ajv";
import { _, type AjvKeyword, ajvKeyword, type Code, type CodeGen, getProperty, type Name, str } from "./ajv.ts";
import type { ValidatorModule } from "./module.ts";

/** A schema and the value that it judges, at one place in a function that is being written. */
export interface Site {
  module: ValidatorModule;
  gen: CodeGen;
  schema: Schema;
  data: Name;
  /** An expression for the value's JSON pointer, from the function's argument. */
  path: Code;
  /** The set that collects the evaluated keys or indexes, where an `unevaluated…` keyword will ask for them. */
  evaluated?: Name;
}

/** Writes the checks of a subschema at a site. */
export type Apply = (site: Site) => void;

export function memberSite({ module, gen, path }: Site, schema: Schema, data: Name, segment: Code | string): Site {
  return { module, gen, schema, data, path: str`${path}/${segment}` };
}

const inheritedNames = new Set(Object.getOwnPropertyNames(Object.prototype));

export function readProperty({ module, data }: Site, name: string): Code {
  return inheritedNames.has(name) ? _`${module.helper("own")}(${data}, ${name})` : _`${data}${getProperty(name)}`;
}

export function schemaPointer({ schema }: Site): string {
  return `#${schema.origin.pointer}`;
}

function report({ gen, module }: Site, errors: Code): void {
  gen.code(module.allErrors ? _`found.push(${errors})` : _`return ${errors}`);
}

/** Reports whatever errors a call returns. */
export function reportFrom(site: Site, call: Code): void {
  const errors = site.gen.const("errors", call);
  const isArgument = site.path.toString() === '""';
  site.gen.if(errors, () =>
    report(site, isArgument ? errors : _`${site.module.helper("within")}(${site.path}, ${errors})`),
  );
}

export function reportError(site: Site, keyword: string, params: Code, message: Code | string): void {
  const fail = site.module.helper("fail");
  report(site, _`${fail}(${site.path}, ${schemaPointer(site)}, ${keyword}, ${params}, ${message})`);
}

/** What Ajv's keywords read from their context: the keyword's value, and the parameters of its error. */
interface KeywordInput {
  schemaCode?: Code | number | string;
  params?: Record<string, Code | number | string | undefined>;
}

/** Reports Ajv's own error for a keyword when the condition holds. */
export function failIf(site: Site, condition: Code | true, keyword: AjvKeyword, input: KeywordInput = {}): void {
  const context = { keyword, ...input } as KeywordCxt;
  const { params = _`{}`, message = "" } = ajvKeyword(keyword).error ?? {};
  const write = (): void =>
    reportError(
      site,
      keyword,
      typeof params === "function" ? params(context) : params,
      typeof message === "function" ? message(context) : message,
    );
  if (condition === true) write();
  else site.gen.if(condition, write);
}

/** Runs Ajv's own code for each of these limits that the schema has. */
export function applyAjvLimits(site: Site, keywords: (AjvKeyword & keyof Schema)[]): void {
  for (const keyword of keywords) {
    if (site.schema[keyword] === undefined) continue;
    const schemaCode = Number(site.schema[keyword]);
    const fail$data = (condition: Code): void => failIf(site, condition, keyword, { schemaCode });
    ajvKeyword(keyword).code({ keyword, data: site.data, schemaCode, fail$data } as KeywordCxt);
  }
}
