import { hashOf } from "@eventwright/model/hash";
import { isJsonObject, stringifyJson } from "@eventwright/model/json";
import { toJsonSchema } from "@eventwright/model/json-schema";
import type { Definition, Schema } from "@eventwright/model/schema";
import type { ProblemList } from "../problem-list.ts";
import { type DynamicScope, enterResource, type NormaliseContext } from "./context.ts";
import { rootOf, type SchemaDocument, type Target } from "./document.ts";
import { nameCandidates } from "./names.ts";
import { normalise } from "./normalise.ts";
import { reportEndlessReferences, reportLegacyContains, reportUnsupportedDialect } from "./refusals.ts";
import { decodeFragment, originOf, type Registry } from "./registry.ts";

const emptyScope: DynamicScope = new Map();

/** Turns documents into definitions that point at each other. */
export class Linker implements NormaliseContext {
  readonly problems: ProblemList;
  readonly #registry: Registry;
  readonly #definitions = new Map<string, Definition>();
  /** A queue, where recursion would overflow the stack on a long chain of references. */
  readonly #pending: [Definition, Target, DynamicScope][] = [];
  readonly #draft2019WithUnevaluatedItems: Schema[] = [];

  constructor(registry: Registry, problems: ProblemList) {
    this.#registry = registry;
    this.problems = problems;
  }

  /** The definition of a document's root. It is complete after `finish`. */
  define(document: SchemaDocument): Definition {
    return this.#definitionAt(rootOf(document), emptyScope);
  }

  finish(): void {
    for (const [definition, target, scope] of this.#pending) {
      definition.schema = this.normalise(target, scope);
      definition.hash = definitionHash(definition.schema);
    }
    if (reportEndlessReferences(this.#definitions.values(), this.problems)) return;
    for (const schema of this.#draft2019WithUnevaluatedItems) reportLegacyContains(schema, this.problems);
  }

  normalise(target: Target, scope: DynamicScope): Schema {
    const { resource } = target;
    if (target.pointer === resource.pointer) reportUnsupportedDialect(resource, this.#registry, this.problems);
    const schema = normalise(target, scope, this);
    if (schema.unevaluatedItems && resource.dialect === "2019-09") this.#draft2019WithUnevaluatedItems.push(schema);
    return schema;
  }

  declare(target: Target): void {
    this.#definitionAt(target, emptyScope);
  }

  link(keyword: string, reference: string, from: Target, scope: DynamicScope): Definition | undefined {
    const origin = originOf({ ...from, pointer: `${from.pointer}/${keyword}` });
    const target = this.#registry.resolve(reference, from.resource, origin);
    if (!target) return undefined;
    if (typeof target.value !== "boolean" && !isJsonObject(target.value)) {
      const message = `The reference ${JSON.stringify(reference)} points to a value that is not a schema.`;
      this.problems.add(origin, "ref-not-found", message, "Point it at a schema object.");
      return undefined;
    }
    const anchor = decodeFragment(reference);
    const isDynamic = keyword !== "$ref" && target.resource.dynamicAnchors.has(anchor);
    return this.#definitionAt((isDynamic && scope.get(anchor)) || target, scope);
  }

  /** A schema reached under other dynamic anchors than its own is another definition, so no reference stays dynamic. */
  #definitionAt(target: Target, outerScope: DynamicScope): Definition {
    const scope = enterResource(outerScope, target.resource);
    const rebound = [...scope]
      .filter(([name, bound]) => target.resource.dynamicAnchors.get(name) !== bound)
      .map(([name, bound]) => ` ${name}=${keyOf(bound)}`);
    const key = keyOf(target) + rebound.sort().join("");
    let definition = this.#definitions.get(key);
    if (!definition) {
      definition = { key, nameCandidates: nameCandidates(target), schema: { origin: originOf(target) }, hash: "" };
      this.#definitions.set(key, definition);
      this.#pending.push([definition, target, scope]);
    }
    return definition;
  }
}

function keyOf({ resource, pointer }: Target): string {
  return `${resource.document.file}#${pointer}`;
}

export function definitionHash(schema: Schema): string {
  return hashOf(stringifyJson(toJsonSchema(schema, { refTo: ({ key }) => key })));
}
