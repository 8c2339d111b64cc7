import { canonicalJson, type Json, type JsonObject } from "@eventwright/model/json";
import { appendPointer } from "@eventwright/model/pointer";
import type { JsonType, Origin, Schema } from "@eventwright/model/schema";
import { patternError } from "./check-keyword.ts";
import type { DynamicScope, NormaliseContext } from "./context.ts";
import type { Target } from "./document.ts";

/** Reads the well-formed keywords of one schema object. */
export class KeywordReader {
  readonly #schema: Schema;
  readonly #target: Target;
  readonly #scope: DynamicScope;
  readonly #context: NormaliseContext;

  constructor(schema: Schema, target: Target, scope: DynamicScope, context: NormaliseContext) {
    this.#schema = schema;
    this.#target = target;
    this.#scope = scope;
    this.#context = context;
  }

  originOf(...path: string[]): Origin {
    return { file: this.#schema.origin.file, pointer: appendPointer(this.#target.pointer, ...path) };
  }

  read(keyword: string, value: Json): void {
    const schema = this.#schema;
    switch (keyword) {
      case "$ref":
      case "$dynamicRef":
      case "$recursiveRef": {
        const ref = this.#context.link(keyword, value as string, this.#target, this.#scope);
        if (ref && schema.ref) this.#conjoin({ origin: this.originOf(keyword), ref });
        else if (ref) schema.ref = ref;
        break;
      }
      case "$defs":
      case "definitions":
        for (const [name, member] of Object.entries(value as JsonObject)) {
          this.#context.declare(this.#targetOf(member, keyword, name));
        }
        break;
      case "type":
        schema.type = Array.isArray(value) ? [...new Set(value as JsonType[])] : [value as JsonType];
        break;
      case "enum":
        schema.enum = [...new Map((value as Json[]).map((member) => [canonicalJson(member), member])).values()];
        break;
      case "const":
        schema.const = value;
        break;
      case "minimum":
      case "maximum":
      case "exclusiveMinimum":
      case "exclusiveMaximum":
      case "multipleOf":
        if (typeof value !== "boolean") schema[keyword] = value as number | bigint;
        break;
      case "minLength":
      case "maxLength":
      case "minItems":
      case "maxItems":
      case "minContains":
      case "maxContains":
      case "minProperties":
      case "maxProperties":
        schema[keyword] = Math.min(Number(value), Number.MAX_SAFE_INTEGER);
        break;
      case "pattern":
      case "format":
        schema[keyword] = value as string;
        break;
      case "uniqueItems":
        if (value) schema.uniqueItems = true;
        break;
      case "required":
        if ((value as string[]).length > 0) schema.required = [...new Set(value as string[])];
        break;
      case "items":
        if (!Array.isArray(value)) schema.items = this.#subschema(value, keyword);
        else if (value.length > 0) schema.prefixItems = this.#list(value, keyword);
        break;
      case "additionalItems": {
        const rest = this.#subschema(value, keyword);
        if (Array.isArray((this.#target.value as JsonObject).items)) schema.items = rest;
        break;
      }
      case "prefixItems":
      case "anyOf":
      case "oneOf":
        schema[keyword] = this.#list(value as Json[], keyword);
        break;
      case "allOf":
        this.#conjoin(...this.#list(value as Json[], keyword));
        break;
      case "contains":
      case "unevaluatedItems":
      case "additionalProperties":
      case "propertyNames":
      case "unevaluatedProperties":
      case "not":
        schema[keyword] = this.#subschema(value, keyword);
        break;
      case "if":
        schema.condition = this.#subschema(value, keyword);
        break;
      case "then":
        schema.consequent = this.#subschema(value, keyword);
        break;
      case "else":
        schema.alternative = this.#subschema(value, keyword);
        break;
      case "patternProperties":
        this.#checkPatternKeys(value as JsonObject);
        schema.patternProperties = this.#byName(value as JsonObject, keyword);
        break;
      case "properties":
        schema.properties = this.#byName(value as JsonObject, keyword);
        break;
      case "dependencies":
      case "dependentRequired":
      case "dependentSchemas":
        for (const [name, member] of Object.entries(value as JsonObject)) this.#addDependency(keyword, name, member);
        break;
    }
  }

  #addDependency(keyword: string, name: string, value: Json): void {
    const schema = this.#schema;
    if (Array.isArray(value) && keyword !== "dependentSchemas") {
      schema.dependentRequired ??= new Map();
      const names = new Set([...(schema.dependentRequired.get(name) ?? []), ...(value as string[])]);
      schema.dependentRequired.set(name, [...names]);
      return;
    }
    schema.dependentSchemas ??= new Map();
    const earlier = schema.dependentSchemas.get(name);
    const added = this.#subschema(value, keyword, name);
    schema.dependentSchemas.set(name, earlier ? { origin: added.origin, allOf: [earlier, added] } : added);
  }

  #checkPatternKeys(value: JsonObject): void {
    for (const pattern of Object.keys(value)) {
      const error = patternError(pattern);
      if (!error) continue;
      const message = `${JSON.stringify(pattern)} is not a regular expression: ${error}.`;
      this.#context.problems.add(
        this.originOf("patternProperties", pattern),
        "invalid-schema",
        message,
        "Use JavaScript's syntax.",
      );
    }
  }

  #conjoin(...members: Schema[]): void {
    this.#schema.allOf = [...(this.#schema.allOf ?? []), ...members];
  }

  #list(values: Json[], keyword: string): Schema[] {
    return values.map((value, index) => this.#subschema(value, keyword, index));
  }

  #byName(values: JsonObject, keyword: string): Map<string, Schema> {
    const schemas = new Map<string, Schema>();
    for (const name in values) schemas.set(name, this.#subschema(values[name] as Json, keyword, name));
    return schemas;
  }

  #subschema(value: Json, ...path: (string | number)[]): Schema {
    return this.#context.normalise(this.#targetOf(value, ...path), this.#scope);
  }

  #targetOf(value: Json, ...path: (string | number)[]): Target {
    const { resource } = this.#target;
    const pointer = appendPointer(this.#target.pointer, ...path);
    const { resources } = resource.document;
    return { resource: (resources.size > 1 && resources.get(pointer)) || resource, pointer, value };
  }
}
