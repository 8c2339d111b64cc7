import { type JsonType, jsonTypes, type Schema } from "@eventwright/model/schema";
import { discriminatorOf, partsOf } from "@eventwright/validators/compiler/analysis";
import { type Fields, isFields } from "../messages/message.ts";
import { allowsType, typeOf } from "./steps.ts";

/** The branches worth loosening: the one that the value's tag names, or else those for its type. */
export function candidates(branches: Schema[], value: unknown): Schema[] {
  const discriminator = isFields(value) ? discriminatorOf(branches) : undefined;
  const tagged = discriminator && branches[discriminator.tags.indexOf((value as Fields)[discriminator.key] as string)];
  return tagged ? [tagged] : branches.filter((branch) => mayHaveType(branch, typeOf(value)));
}

/** A fraction counts as of an integer's type, which is then widened where it is. */
export function mayHaveType(schema: Schema, type: JsonType): boolean {
  return partsOf(schema).every((part) => allowsType(part, type === "number" ? "integer" : type));
}

export function allowOverlap(schema: Schema): void {
  const { oneOf: anyOf, origin } = schema;
  if (!anyOf) return;
  delete schema.oneOf;
  if (schema.anyOf) schema.allOf = [...(schema.allOf ?? []), { origin, anyOf }];
  else schema.anyOf = anyOf;
}

export function addBranch({ origin }: Schema, branches: Schema[], type: JsonType): void {
  if (!branches.some((branch) => mayHaveType(branch, type))) branches.push({ origin, type: [type] });
}

/** False only where types or a required tag show that no value fits two branches. */
export function mayOverlap(branches: Schema[]): boolean {
  return jsonTypes.some((type) => {
    const rivals = branches.filter((branch) => mayHaveType(branch, type));
    if (rivals.length < 2) return false;
    const key = type === "object" ? discriminatorOf(rivals)?.key : undefined;
    return (
      key === undefined || !rivals.every((branch) => partsOf(branch).some(({ required }) => required?.includes(key)))
    );
  });
}
