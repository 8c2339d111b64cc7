import type { PlannedFile } from "@eventwright/kit/generator";
import { renderTemplate } from "@eventwright/kit/template";
import type { EventVersion } from "@eventwright/model/catalogue";
import { toSelfContainedSchema } from "@eventwright/model/json-schema";
import { eventDescription, jsonFile, linesOf, moduleName } from "../package-parts.ts";
import { shippedGraph } from "../shipped-graph.ts";
import { type Attribute, membersOf, type TypeUse } from "../types/declarations.ts";
import { declarationsOf } from "../types/quicktype.ts";
import { reservedNames } from "./names.ts";

/** An event version's module and schema. The path has no extension. */
export async function eventFiles(event: EventVersion, path: string): Promise<PlannedFile[]> {
  const { root, classes, enums } = await declarationsOf(event.graph, reservedNames);
  const rootType = annotation(root);
  const types = [rootType, ...classes.flatMap(({ attributes }) => attributes.map(({ type }) => annotation(type)))];
  const contents = renderTemplate("generators/models/python/templates/event.py.hbs", {
    doc: docstring(eventDescription(event), ""),
    type: JSON.stringify(event.type),
    version: event.version,
    module: moduleName(event),
    root: rootType,
    usesField: classes.some(({ attributes }) => attributes.some(({ name, key }) => name !== key)),
    usesAny: types.some((type) => /\bAny\b/.test(type)),
    enums: enums.map(({ name, description, cases }) => ({
      name,
      doc: docstring(description),
      cases: cases.map(({ name, value }) => `${name} = ${JSON.stringify(value)}`),
    })),
    classes: classes.map(({ name, description, attributes }) => ({
      name,
      doc: docstring(description),
      attributes: attributes.map((attribute) => ({ line: declare(attribute), doc: docstring(attribute.description) })),
    })),
  });
  return [{ path: `${path}.py`, contents }, jsonFile(`${path}.json`, toSelfContainedSchema(shippedGraph(event.graph)))];
}

const plainTypes = { any: "Any", null: "None", boolean: "bool", integer: "int", number: "float", string: "str" };

function annotation(type: TypeUse): string {
  switch (type.kind) {
    case "class":
    case "enum":
      return type.name;
    case "array":
      return `list[${annotation(type.of)}]`;
    case "map":
      return `dict[str, ${annotation(type.of)}]`;
    case "union":
      return type.members.map(annotation).join(" | ");
    default:
      return plainTypes[type.kind];
  }
}

function declare({ name, key, type, optional }: Attribute): string {
  const declaration = `${name}: ${membersOf(type, optional).map(annotation).join(" | ")}`;
  if (name === key) return optional ? `${declaration} = None` : declaration;
  return `${declaration} = field(${optional ? "default=None, " : ""}metadata={"key": ${JSON.stringify(key)}})`;
}

function docstring(text: string | undefined, indent = "    "): string {
  if (!text?.trim()) return "";
  const lines = linesOf(text).map((line) => line.replace(/\\|"(?="|$)/g, "\\$&"));
  if (lines.length === 1) return `"""${lines[0]}"""`;
  return `"""${[...lines, '"""'].map((line, index) => (line && index > 0 ? indent + line : line)).join("\n")}`;
}
