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
    const runaway = findRunaway(text);
    if (runaway) return { value: null, faults: [runaway] };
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

  set(text, path, value) {
    const { isAlias, isMap, isScalar, isSeq } = yaml();
    const document = parseDocument(text);
    // Through an alias or a merge key, the value is changed where its anchor is.
    const member = (parent: unknown, key: string): unknown => {
      const node = isAlias(parent) ? parent.resolve(document) : parent;
      if (isSeq(node)) return node.items[Number(key)];
      if (!isMap(node)) return undefined;
      const own = (name: string): unknown => node.items.find((pair) => keyText(pair.key) === name)?.value;
      const merged = own("<<");
      const sources = isSeq(merged) ? merged.items : merged ? [merged] : [];
      return own(key) ?? sources.map((source) => member(source, key)).find(Boolean);
    };
    const existing = path.reduce(member, document.contents);
    if (isScalar(existing)) existing.value = value;
    else document.setIn(path, value);
    return document.toString({ lineWidth: 0 });
  },
};

/** The parser needs hundreds of bytes a token, and a stack frame a level, so its lexer looks first. */
function findRunaway(text: string): SyntaxFault | undefined {
  if (text.length <= limits.depth * 2) return undefined;
  let [tokens, offset, flowDepth, lineDepth] = [0, 0, 0, 0];
  for (const token of new (yaml().Lexer)().lex(text)) {
    if (token === "[" || token === "{") flowDepth++;
    else if (token === "]" || token === "}") flowDepth--;
    else if (flowDepth === 0 && (token === "-" || token === "?" || token === ":")) lineDepth++;
    else if (token === "\n") lineDepth = 0;
    if (flowDepth + lineDepth > limits.depth) return tooDeep(offset);
    if (++tokens > limits.yamlTokens) {
      const message = `This file has more than ${limits.yamlTokens} YAML tokens.`;
      return { rule: "limit-exceeded", offset, message, fix: "Split it, or write it as JSON." };
    }
    // The lexer's own markers are control characters that are not in the text.
    if (text.startsWith(token, offset)) offset += token.length;
  }
  return undefined;
}

function describeError(error: Yaml.YAMLError): SyntaxFault {
  const offset = error.pos[0];
  if (error.code === "RESOURCE_EXHAUSTION") return tooDeep(offset);
  if (error.code === "MULTIPLE_DOCS") {
    const fix = "Give each document a file of its own.";
    return { ...malformed("this file holds more than one document", offset), fix };
  }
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
