import { createRequire } from "node:module";
import { canonicalJson, isJsonObject, type Json, type JsonObject, setKey } from "@eventwright/model/json";
import type * as Yaml from "yaml";
import { limits } from "./limits.ts";
import { narrowInteger, type Syntax } from "./syntax.ts";
import { notFinite, repeatedKey, type SyntaxFault, tooDeep } from "./syntax-fault.ts";

let loaded: typeof Yaml | undefined;
const yaml = (): typeof Yaml => (loaded ??= createRequire(import.meta.url)("yaml") as typeof Yaml);

function parseDocument(text: string): Yaml.Document.Parsed {
  // The core schema, even under a %YAML 1.1 directive, keeps dates and `no` as text.
  return yaml().parseDocument(text, { schema: "core", intAsBigInt: true, uniqueKeys: false, prettyErrors: false });
}

/** YAML 1.2, with anchors and merge keys. */
export const yamlSyntax: Syntax = {
  parse(text) {
    const runaway = findRunawayNesting(text);
    if (runaway >= 0) return { value: null, faults: [tooDeep(runaway)] };
    const document = parseDocument(text);
    const [error] = document.errors;
    if (error) return { value: null, faults: [describeError(error)] };
    const converter = new Converter();
    return { value: converter.convert(document.contents, 0), faults: converter.faults };
  },

  offsets(text) {
    const { isAlias, isMap, isSeq } = yaml();
    const document = parseDocument(text);
    return (path) => {
      let node: unknown = document.contents;
      let offset = startOf(node);
      for (const segment of path) {
        if (isAlias(node)) node = node.resolve(document);
        const pair = isMap(node) ? node.items.find(({ key }) => keyText(key) === segment) : undefined;
        const item: unknown = isSeq(node) ? node.items[Number(segment)] : undefined;
        if (!pair && !item) break;
        offset = startOf(pair ? pair.key : item);
        node = pair ? pair.value : item;
      }
      return offset;
    };
  },
};

/** The parser needs seconds and gigabytes for megabytes of `[[[[`, so they are refused before it sees them. */
function findRunawayNesting(text: string): number {
  return text.search(new RegExp(`(?:[[{]\\s*|[-?] +){${limits.depth + 1}}`));
}

function describeError(error: Yaml.YAMLError): SyntaxFault {
  const offset = error.pos[0];
  if (error.code === "RESOURCE_EXHAUSTION") return tooDeep(offset);
  if (error.code === "MULTIPLE_DOCS") return malformed("this file holds more than one document", offset);
  return malformed(error.message, offset);
}

function malformed(reason: string, offset: number): SyntaxFault {
  const fix = "Mend the syntax here. Text that starts with @, *, & or {, or that holds a colon, needs quotes.";
  return { rule: "invalid-yaml", offset, message: `Malformed YAML: ${reason}.`, fix };
}

function startOf(node: unknown): number {
  return (node as Yaml.Node | null)?.range?.[0] ?? 0;
}

/** A key as it was written, so that `007` and `1.10` stay what they look like. */
function keyText(key: unknown): string | undefined {
  return yaml().isScalar(key) ? (key.source ?? String(key.value)) : undefined;
}

/** Turns a document into JSON, counting what aliases expand to. */
class Converter {
  readonly faults: SyntaxFault[] = [];
  readonly #anchors = new Map<string, Json>();
  #values = 0;
  #overLimit = false;

  convert(node: unknown, depth: number): Json {
    const { isAlias, isMap, isScalar, isSeq } = yaml();
    if (!this.#spend(depth, node)) return null;
    if (isAlias(node)) {
      const anchored = this.#anchors.get(node.source);
      if (anchored !== undefined) return this.#copy(anchored, depth, node);
      this.faults.push(malformed(`*${node.source} names no anchor that ends before it`, startOf(node)));
      return null;
    }
    let value: Json = null;
    if (isMap(node)) value = this.#object(node, depth);
    else if (isSeq(node)) value = node.items.map((item) => this.convert(item, depth + 1));
    else if (isScalar(node)) value = this.#scalar(node);
    const anchor = (node as Yaml.Node | null)?.anchor;
    if (anchor) this.#anchors.set(anchor, value);
    return value;
  }

  #scalar(node: Yaml.Scalar): Json {
    const { value, source = "" } = node;
    if (typeof value === "bigint") return narrowInteger(value);
    if (typeof value === "number" && !Number.isFinite(value)) this.faults.push(notFinite(source, startOf(node)));
    return typeof value === "object" && value !== null ? source : (value as Json);
  }

  #object(node: Yaml.YAMLMap, depth: number): JsonObject {
    const object: JsonObject = {};
    const written = new Set<string>();
    for (const pair of node.items) {
      const key = keyText(pair.key);
      const value = this.convert(pair.value, depth + 1);
      if (key === undefined) {
        this.faults.push(malformed("a key must be plain text", startOf(pair.key)));
      } else if (key === "<<" && (pair.key as Yaml.Scalar).type === "PLAIN") {
        this.#merge(object, value, startOf(pair.key));
      } else {
        if (written.has(key) && canonicalJson(object[key] as Json) !== canonicalJson(value))
          this.faults.push(repeatedKey(key, startOf(pair.key)));
        written.add(key);
        setKey(object, key, value);
      }
    }
    return object;
  }

  #merge(object: JsonObject, sources: Json, offset: number): void {
    for (const source of Array.isArray(sources) ? sources : [sources]) {
      if (isJsonObject(source)) {
        for (const [key, value] of Object.entries(source)) if (!Object.hasOwn(object, key)) setKey(object, key, value);
      } else if (!this.#overLimit) {
        this.faults.push(malformed("<< can only merge mappings", offset));
      }
    }
  }

  #copy(value: Json, depth: number, alias: unknown): Json {
    if (!this.#spend(depth, alias)) return null;
    if (Array.isArray(value)) return value.map((item) => this.#copy(item, depth + 1, alias));
    if (!isJsonObject(value)) return value;
    return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, this.#copy(item, depth + 1, alias)]));
  }

  #spend(depth: number, node: unknown): boolean {
    if (this.#overLimit) return false;
    if (depth <= limits.depth && ++this.#values <= limits.yamlValues) return true;
    this.#overLimit = true;
    const offset = startOf(node);
    const message = `With its aliases expanded, this file holds more than ${limits.yamlValues} values.`;
    const fix = "Share schemas with $ref, not with aliases.";
    this.faults.push(depth > limits.depth ? tooDeep(offset) : { rule: "limit-exceeded", offset, message, fix });
    return false;
  }
}
