// quicktype merges the variants of unions and names everything. Its own renderers are not used: Ruby's needs dry-struct
// and lets a "#{…}" in a key run, and Python's tells the members of a union apart by `assert`.
import { stringifyJson } from "@eventwright/model/json";
import type { SchemaGraph } from "@eventwright/model/schema";
import * as quicktype from "quicktype-core";
import { constantName, snakeName, typeName } from "../identifiers.ts";
import type { Attribute, Declarations, ReservedNames, TypeUse } from "./declarations.ts";
import { inputSchema, untagged } from "./input-schema.ts";

/** Runs quicktype on one event alone, so that no other event can change its names. */
export async function declarationsOf(graph: SchemaGraph, reserved: ReservedNames): Promise<Declarations> {
  const input = new quicktype.JSONSchemaInput(undefined);
  await input.addSource({ name: graph.names.get(graph.root) as string, schema: stringifyJson(inputSchema(graph)) });
  const inputData = new quicktype.InputData();
  inputData.addInput(input);
  const lang = new DeclarationsLanguage(reserved);
  const { lines } = await quicktype.quicktype({
    inputData,
    lang,
    inferDateTimes: false,
    inferMaps: false,
    combineClasses: false,
  });
  return JSON.parse(lines.join("\n"));
}

const languageConfig = { displayName: "Declarations", names: ["declarations"], extension: "json" };

class DeclarationsLanguage extends quicktype.TargetLanguage {
  readonly #reserved: ReservedNames;

  constructor(reserved: ReservedNames) {
    super(languageConfig);
    this.#reserved = reserved;
  }

  override getOptions(): Record<string, never> {
    return {};
  }

  override get supportsOptionalClassProperties(): boolean {
    return true;
  }

  override get supportsUnionsWithBothNumberTypes(): boolean {
    return false;
  }

  protected override makeRenderer(context: quicktype.RenderContext): DeclarationsRenderer {
    return new DeclarationsRenderer(this, context, this.#reserved);
  }
}

/** Prints `Declarations` as JSON. */
class DeclarationsRenderer extends quicktype.ConvenienceRenderer {
  readonly #reserved: ReservedNames;
  readonly #propertyNamer = this.#namer(snakeName);

  constructor(language: quicktype.TargetLanguage, context: quicktype.RenderContext, reserved: ReservedNames) {
    super(language, context);
    this.#reserved = reserved;
  }

  #namer(style: (text: string) => string): quicktype.Namer {
    const unreserved = (name: string): string => (this.#reserved.has(name) ? `${name}_` : name);
    return new quicktype.Namer(style.name, (text) => unreserved(style(text)), ["other"]);
  }

  protected override makeNamedTypeNamer(): quicktype.Namer {
    return this.#namer(typeName);
  }

  protected override namerForObjectProperty(): quicktype.Namer {
    return this.#propertyNamer;
  }

  protected override makeEnumCaseNamer(): quicktype.Namer {
    return this.#namer(constantName);
  }

  protected override makeUnionMemberNamer(): null {
    return null;
  }

  protected override unionNeedsName(): boolean {
    return false;
  }

  protected override emitSourceStructure(): void {
    const [root] = this.topLevels.values();
    const declarations: Declarations = { root: this.#use(root as quicktype.Type), classes: [], enums: [] };
    this.forEachObject("none", (type: quicktype.ObjectType) => {
      declarations.classes.push({ ...this.#heading(type), attributes: this.#attributes(type) });
    });
    this.forEachEnum("none", (type) => {
      const nameOf = (value: string): string => this.sourcelikeToString(this.nameForEnumCase(type, value));
      const cases = [...type.cases].map((value) => ({ name: nameOf(value), value }));
      declarations.enums.push({ ...this.#heading(type), cases });
    });
    this.emitLine(JSON.stringify(declarations));
  }

  #heading(type: quicktype.Type): { name: string; description?: string } {
    const name = this.sourcelikeToString(this.nameForNamedType(type));
    return { name, description: untagged("type", this.descriptionForType(type)) };
  }

  #attributes(owner: quicktype.ObjectType): Attribute[] {
    const attributes: Attribute[] = [];
    this.forEachClassProperty(owner, "none", (name, key, { type, isOptional: optional }) => {
      const description = untagged("property", this.descriptionForClassProperty(owner, key));
      attributes.push({ name: this.sourcelikeToString(name), key, type: this.#use(type), optional, description });
    });
    return attributes;
  }

  #use(type: quicktype.Type): TypeUse {
    return quicktype.matchType<TypeUse>(
      type,
      () => ({ kind: "any" }),
      () => ({ kind: "null" }),
      () => ({ kind: "boolean" }),
      () => ({ kind: "integer" }),
      () => ({ kind: "number" }),
      () => ({ kind: "string" }),
      ({ items }) => ({ kind: "array", of: this.#use(items) }),
      () => ({ kind: "class", name: this.#heading(type).name }),
      ({ values }) => ({ kind: "map", of: this.#use(values) }),
      () => ({ kind: "enum", name: this.#heading(type).name }),
      ({ members }) => {
        const nullLast = [...members].sort((a, b) => Number(a.kind === "null") - Number(b.kind === "null"));
        return { kind: "union", members: nullLast.map((member) => this.#use(member)) };
      },
    );
  }
}
