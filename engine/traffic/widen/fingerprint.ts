import { hashOf } from "@eventwright/model/hash";
import { canonicalJson } from "@eventwright/model/json";
import { toJsonSchema } from "@eventwright/model/json-schema";
import type { Definition, Schema } from "@eventwright/model/schema";

/** The same for schemas that assert the same things in the same way, wherever their definitions are. */
export function fingerprint(root: Schema): string {
  const known = new Map<Schema, string>();
  const open: Schema[] = [];
  const refTo = ({ schema }: Definition): string => hash(schema);

  function hash(schema: Schema): string {
    if (open.includes(schema)) return "recursion";
    if (!known.has(schema)) {
      open.push(schema);
      known.set(schema, hashOf(canonicalJson(toJsonSchema(schema, { refTo, annotations: false }))));
      open.pop();
    }
    return known.get(schema) as string;
  }

  return hash(root);
}
