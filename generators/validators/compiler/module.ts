import { knownFormats } from "@eventwright/model/formats/formats";
import type { Json } from "@eventwright/model/json";
import type { Definition, Schema } from "@eventwright/model/schema";
import { escapeUnits } from "@eventwright/model/text";
import { formatFunctionName } from "../formats.ts";
import { checkFunctionName } from "../layout.ts";
import { portablePattern } from "../patterns/portable.ts";
import type * as helpers from "../runtime/helpers.ts";
import { _, createCodeGen, identifier, type Name } from "./ajv.ts";
import { assertionsOf } from "./analysis.ts";
import { applySchema } from "./apply-schema.ts";

export interface ModuleOptions {
  /** Whether to go on after the first error. */
  allErrors: boolean;
  /** Whether a definition is compiled into this module rather than imported. */
  owns(definition: Definition): boolean;
  /** All the keys that its values will have, at any depth. Checks of other properties could not run, and are left out. */
  keys?: ReadonlySet<string>;
}

interface PendingFunction {
  name: Name;
  owner: string;
  schema: Schema;
  collects: boolean;
}

/** The code for one definition: its functions and constants, and what they need from elsewhere. */
export class ValidatorModule {
  readonly allErrors: boolean;
  /** The function that checks the definition. */
  readonly entry: string;
  /** As Ajv's code generator prints it. */
  readonly body: string;
  readonly helpers: Set<keyof typeof helpers> = new Set();
  readonly formats: Set<string> = new Set();
  /** The definitions that it calls and does not own, with their local names. */
  readonly imports: Map<Definition, string> = new Map();
  /** The declared properties that it does not check, because they are not among its `keys`. */
  readonly omitted: Set<string> = new Set();

  private readonly keys: ModuleOptions["keys"];
  private readonly owns: ModuleOptions["owns"];
  private readonly names = new Set<string>();
  private readonly constants = new Map<string, Name>();
  private readonly references = new Map<Definition, Name>();
  private readonly collectingChecks = new Map<Schema, Name>();
  private readonly plainChecks = new Map<Schema, Name>();
  private readonly pending: PendingFunction[] = [];
  private owner = "";

  constructor(root: Definition, { allErrors, owns, keys }: ModuleOptions) {
    this.allErrors = allErrors;
    this.keys = keys;
    this.owns = (definition) => definition === root || owns(definition);
    this.entry = this.reference(root).str;
    const functions: string[] = [];
    // Writing a function can add others to the list.
    for (const next of this.pending) functions.push(this.writeFunction(next));
    const constants = [...this.constants].map(([code, name]) => `const ${name} = ${code};\n`).join("");
    this.body = [constants, ...functions].filter(Boolean).join("\n");
  }

  helper(name: keyof typeof helpers): Name {
    this.helpers.add(name);
    return identifier(name);
  }

  /** The schema, without the `properties` that no value will have. */
  withoutUnreached(schema: Schema): Schema {
    if (!this.keys || !schema.properties) return schema;
    const properties = new Map<string, Schema>();
    for (const [name, member] of schema.properties) {
      if (this.keys.has(name)) properties.set(name, member);
      else this.omitted.add(name);
    }
    return { ...schema, properties };
  }

  /** The function that tests a format, if it is asserted. */
  format(name: string): Name | undefined {
    if (!knownFormats.has(name)) return undefined;
    this.formats.add(name);
    return identifier(formatFunctionName(name));
  }

  pattern(written: string): Name {
    const { source, flags } = portablePattern(written);
    const isPrintable = /^[ -~]*$/.test(source);
    return this.constant("PATTERN", isPrintable ? `/${source}/${flags}` : `new RegExp(${literal(source)}, "${flags}")`);
  }

  json(prefix: string, value: Json): Name {
    return this.constant(prefix, literal(value));
  }

  set(prefix: string, values: Json[]): Name {
    return this.constant(prefix, `new Set(${literal(values)})`);
  }

  reference(definition: Definition): Name {
    let name = this.references.get(definition);
    if (!name) {
      name = this.unique(checkFunctionName(definition));
      this.references.set(definition, name);
      if (this.owns(definition))
        this.pending.push({ name, owner: name.str, schema: definition.schema, collects: false });
      else this.imports.set(definition, name.str);
    }
    return name;
  }

  /** A function for a subschema. One that `collects` adds what it evaluates to the set that it is given. */
  check(schema: Schema, role: string, collects = false): Name {
    if (schema.ref && !collects && assertionsOf(schema).length === 1) return this.reference(schema.ref);
    const known = collects ? this.collectingChecks : this.plainChecks;
    let name = known.get(schema);
    if (!name) {
      name = this.unique(this.owner + role);
      known.set(schema, name);
      this.pending.push({ name, owner: this.owner, schema, collects });
    }
    return name;
  }

  private constant(prefix: string, code: string): Name {
    const name = this.constants.get(code) ?? this.unique(prefix, "_");
    this.constants.set(code, name);
    return name;
  }

  private unique(base: string, separator = ""): Name {
    let name = base;
    for (let number = 2; this.names.has(name); number++) name = `${base}${separator}${number}`;
    this.names.add(name);
    return identifier(name);
  }

  private writeFunction({ name, owner, schema, collects }: PendingFunction): string {
    this.owner = owner;
    const gen = createCodeGen();
    const data = identifier("data");
    const evaluated = collects ? identifier("evaluated") : undefined;
    gen.func(name, evaluated ? _`${data}, ${evaluated}` : data, false, () => {
      if (this.allErrors) gen.code(_`const found = []`);
      applySchema({ module: this, gen, schema, data, path: _`""`, evaluated });
      if (this.allErrors) gen.code(_`return found.length > 0 ? found.flat() : undefined`);
    });
    return gen.toString();
  }
}

/** In an object literal, `__proto__` would set the prototype. */
function literal(value: Json): string {
  const text = JSON.stringify(value).replace(/[\u2028\u2029]/g, escapeUnits);
  return text.includes('"__proto__":') ? `JSON.parse(${JSON.stringify(text)})` : text;
}
