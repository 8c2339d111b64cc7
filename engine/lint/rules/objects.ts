import { compilePattern } from "@eventwright/model/pattern";
import type { Schema } from "@eventwright/model/schema";
import { inPlaceSubschemas } from "@eventwright/model/subschemas";
import { closest } from "@eventwright/model/text";
import type { LintRule } from "../rule.ts";

/** For each schema, the others that may judge the same value: through references, composition and same-named members. */
function companions(schemas: Schema[]): Map<Schema, Set<Schema>> {
  const applied = new Set(schemas.flatMap((schema) => inPlaceSubschemas(schema)));
  const result = new Map<Schema, Set<Schema>>();
  const seen = new Set<string>();
  const ids = new Map(schemas.map((schema, index) => [schema, index]));
  const queue = schemas.filter((schema) => !applied.has(schema)).map((schema) => [schema]);
  // Groups of members can multiply without bound in a contrived schema; this is far above any real one.
  for (const start of queue) {
    const key = start.map((schema) => ids.get(schema)).join();
    if (seen.has(key) || seen.size > 20 * schemas.length) continue;
    seen.add(key);
    const group = new Set(start);
    const members = new Map<string | undefined, Schema[]>();
    for (const schema of group) {
      for (const next of inPlaceSubschemas(schema)) group.add(next);
      if (schema.ref) group.add(schema.ref.schema);
      for (const [name, member] of [...(schema.properties ?? []), [undefined, schema.items] as const]) {
        if (member) members.set(name, [...(members.get(name) ?? []), member]);
      }
    }
    for (const schema of group) {
      const known = result.get(schema) ?? new Set();
      for (const other of group) known.add(other);
      result.set(schema, known);
    }
    for (const alike of members.values()) if (alike.length > 1) queue.push(alike);
  }
  return result;
}

export const undeclaredRequired: LintRule = {
  id: "undeclared-required",
  severity: "warning",
  *find({ schemas }) {
    for (const [schema, group] of companions(schemas)) {
      if (!schema.required) continue;
      const others = [...group];
      // In a map, a required key needs no declaration of its own.
      if (others.some(({ additionalProperties: rest }) => rest && (rest.type || rest.ref))) continue;
      const declared = others.flatMap(({ properties }) => [...(properties?.keys() ?? [])]);
      const patterns = others
        .flatMap(({ patternProperties }) => [...(patternProperties?.keys() ?? [])])
        .map(compilePattern);
      for (const [index, name] of schema.required.entries()) {
        if (declared.includes(name) || patterns.some((pattern) => pattern.test(name))) continue;
        const meant = closest(
          name,
          declared.filter((other) => !schema.required?.includes(other)),
        );
        yield {
          origin: { ...schema.origin, pointer: `${schema.origin.pointer}/required/${index}` },
          message: `${JSON.stringify(name)} is required, but never declared.`,
          fix: meant
            ? `Did you mean ${JSON.stringify(meant)}?`
            : 'Declare it in "properties", or take it out of "required".',
        };
      }
    }
  },
};

export const missingType: LintRule = {
  id: "missing-type",
  severity: "warning",
  *find({ schemas }) {
    for (const [schema, group] of companions(schemas)) {
      if (!schema.properties || [...group].some(({ type }) => type)) continue;
      yield {
        origin: schema.origin,
        message:
          'This has "properties" and no "type". It is typed as an object, but any string or number validates too.',
        fix: 'Add "type": "object".',
      };
    }
  },
};
