import type { PlannedFile } from "@eventwright/kit/generator";
import { renderTemplate } from "@eventwright/kit/template";
import type { EventVersion } from "@eventwright/model/catalogue";
import { eventDescription, jsonFile, linesOf, moduleName } from "../package-parts.ts";
import { type Attribute, membersOf, type TypeUse } from "../types/declarations.ts";
import { declarationsOf } from "../types/quicktype.ts";
import { modulesOf, requirePath, reservedNames } from "./names.ts";
import { rubySchema } from "./schema.ts";

/** An event version's module and schema. */
export async function eventFiles(event: EventVersion, gem: string): Promise<PlannedFile[]> {
  const { root, classes, enums } = await declarationsOf(event.graph, reservedNames);
  const { schema, losses } = rubySchema(event.graph);
  const [namespace, service, module] = modulesOf(gem, event);
  const contents = renderTemplate("generators/models/ruby/templates/event.rb.hbs", {
    namespace,
    service,
    module,
    doc: comment([eventDescription(event), ...losses].join("\n\n")),
    type: literal(event.type),
    version: event.version,
    file: moduleName(event),
    root: documentedType(root),
    loader: loaderOf(root, "Model.") ?? "nil",
    enums: enums.map(({ name, description, cases }) => ({
      name,
      doc: comment(description),
      cases: cases.map(({ name, value }) => `${name} = ${literal(value)}`),
    })),
    classes: classes.map(({ name, description, attributes }) => ({
      name,
      doc: comment(description),
      attributes: attributes.map(declare),
    })),
  });
  const path = `lib/${requirePath(gem, event)}`;
  return [{ path: `${path}.rb`, contents }, jsonFile(`${path}.json`, schema)];
}

function declare({ name, key, type, optional, description }: Attribute): string[] {
  const loader = loaderOf(type);
  const options = [`:${name}`, name === key ? [] : `key: ${literal(key)}`, optional ? "optional: true" : []].flat();
  return [
    ...comment(description),
    `# @return [${membersOf(type, optional).map(documentedType).join(", ")}]`,
    loader ? `attribute(${options.join(", ")}) { ${loader} }` : `attribute ${options.join(", ")}`,
  ];
}

/** The Ruby that builds the models in a value of this type, if it can hold any. */
function loaderOf(type: TypeUse, receiver = ""): string | undefined {
  if (type.kind === "class") return type.name;
  if (type.kind === "array" || type.kind === "map") {
    const inner = loaderOf(type.of, receiver);
    return inner && `${receiver}${type.kind === "array" ? "array_of" : "hash_of"}(${inner})`;
  }
  const loaders = type.kind === "union" ? type.members.flatMap((member) => loaderOf(member, receiver) ?? []) : [];
  return loaders.length > 1 ? `${receiver}any_of(${loaders.join(", ")})` : loaders[0];
}

const plainTypes = {
  any: "Object",
  null: "nil",
  boolean: "Boolean",
  integer: "Integer",
  number: "Numeric",
  string: "String",
  enum: "String",
};

/** In YARD's notation. */
function documentedType(type: TypeUse): string {
  switch (type.kind) {
    case "class":
      return type.name;
    case "array":
      return `Array<${documentedType(type.of)}>`;
    case "map":
      return `Hash{String => ${documentedType(type.of)}}`;
    case "union":
      return type.members.map(documentedType).join(", ");
    default:
      return plainTypes[type.kind];
  }
}

function literal(text: string): string {
  return JSON.stringify(text.replace(/\p{Cs}/gu, "\ufffd")).replace(/#(?=[{$@])/g, "\\#");
}

function comment(text: string | undefined): string[] {
  return text?.trim() ? linesOf(text).map((line) => `# ${line}`.trimEnd()) : [];
}
