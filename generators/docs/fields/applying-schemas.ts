import { flatten } from "@eventwright/kit/shapes/parts";
import type { Type } from "@eventwright/kit/shapes/shape";
import type { Schema } from "@eventwright/model/schema";

/** A type's schema with what it brings in, and the one real branch of an "X or null". */
export function applyingSchemas({ schema, place }: Pick<Type, "schema" | "place">): Schema[] {
  return flatten([{ schema, place }]).flatMap((part) => {
    const branches = (part.schema.oneOf ?? part.schema.anyOf ?? []).filter(({ type }) => type?.join() !== "null");
    const only = branches.length === 1 ? flatten([{ schema: branches[0] as Schema, place }]) : [];
    return [part, ...only].map((one) => one.schema);
  });
}
