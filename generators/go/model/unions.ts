import type { UnionShape, Variant } from "@eventwright/kit/shapes/shape";
import { resolve } from "@eventwright/kit/shapes/walk";
import { hashOf } from "@eventwright/model/hash";
import type { Json } from "@eventwright/model/json";
import type { Definition, JsonType, Schema } from "@eventwright/model/schema";
import { reachableFrom } from "@eventwright/model/subschemas";
import { goSchemaText } from "@eventwright/validators/go-schema";
import { commentLines } from "./comments.ts";
import type { StructBody } from "./declaration.ts";
import { assignNames, claimName, withInitialisms } from "./identifiers.ts";
import { goJsonLiteral, goString } from "./literals.ts";
import { methodNames } from "./structs.ts";
import type { Uses } from "./uses.ts";

const kindNames: Record<JsonType, string> = {
  null: "scan.Null",
  boolean: "scan.Boolean",
  integer: "scan.Number",
  number: "scan.Number",
  string: "scan.String",
  array: "scan.Array",
  object: "scan.Object",
};

/** A struct with a field a variant, of which one is set. */
export function unionBody(typeName: string, shape: UnionShape, uses: Uses): StructBody {
  const { variants } = shape;
  const claims = variants.map(({ label, type }) =>
    claimName(withInitialisms(label).replace(/^(?![A-Z])/, "X"), "Variant", type.schema.origin.pointer),
  );
  const names = assignNames(claims, new Set(methodNames));
  const table = { name: `variantsOf${typeName}`, entries: variants.map((variant) => tableEntry(variant, shape)) };
  const choice = [table.name, ...names.map((name) => `v.${name} != nil`)].join(", ");
  const body: StructBody = { fields: [], statements: [`switch c.Choose(${choice}) {`], variants: table, mentions: [] };

  for (const [index, variant] of variants.entries()) {
    const name = names[index] as string;
    const { type, code, isNilable } = uses.variant(variant.type);
    body.fields.push({ name, type, doc: commentLines(variant.type.description) });
    body.statements.push(
      `case ${index}:`,
      isNilable ? `\t${code}(c, &v.${name})` : `\tcodec.Through(c, &v.${name}, ${code})`,
    );
    body.mentions.push(code, "scan.Kind", needsValidator(variant, shape) ? "validate.New" : "");
  }
  body.statements.push("}");
  return body;
}

function tableEntry(variant: Variant, union: UnionShape): string {
  const fields = [`Kinds: ${kindsOf(variant).join(" | ") || "scan.Kind(0)"}`];
  if (variant.tags && union.discriminator !== undefined) {
    fields.push(`Key: ${goString(union.discriminator)}`, `Tags: []codec.Tag{${variant.tags.map(tag).join(", ")}}`);
  }
  if (needsValidator(variant, union)) fields.push(`Validator: validate.New(${goJsonLiteral(conditionText(variant))})`);
  return `{${fields.join(", ")}}`;
}

function tag(value: Json): string {
  const kind = kindNames[typeof value as JsonType];
  return `{Kind: ${kind}, Text: ${goString(String(value))}}`;
}

function kindsOf({ jsonTypes }: Variant): string[] {
  return [...new Set(jsonTypes.map((type) => kindNames[type]))];
}

/** Whether its kind and its tag can leave a value undecided between this variant and another. */
function needsValidator(variant: Variant, { variants }: UnionShape): boolean {
  const isAssumed = ({ type }: Variant): boolean => {
    const { shape } = resolve(type).type;
    return shape.kind === "object" && shape.assumed;
  };
  const isUndecided = (kind: string, other: Variant): boolean => {
    if (kind === kindNames.object) return !variant.tags;
    return kind !== kindNames.null && !(isAssumed(variant) && isAssumed(other));
  };
  return variants.some(
    (other) =>
      other !== variant && kindsOf(other).some((kind) => kindsOf(variant).includes(kind) && isUndecided(kind, other)),
  );
}

/** The variant's conditions as a schema of their own. */
function conditionText({ conditions, type }: Variant): string {
  const schema: Schema = conditions.length === 1 ? (conditions[0] as Schema) : { origin: type.schema.origin };
  if (conditions.length > 1) schema.allOf = conditions;
  const root: Definition = { key: "", nameCandidates: [], schema, hash: "" };
  const nameOf = ({ key, nameCandidates }: Definition): string => `${nameCandidates[0]}-${hashOf(key).slice(0, 8)}`;
  const names = new Map([...reachableFrom([root])].map((definition) => [definition, nameOf(definition)]));
  return goSchemaText({ root, names, hash: "" });
}
