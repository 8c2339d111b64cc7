import { compilePattern } from "@eventwright/model/pattern";
import type { Schema } from "@eventwright/model/schema";
import { closest } from "@eventwright/model/text";
import { companions } from "../companions.ts";
import type { LintRule } from "../rule.ts";

export const undeclaredRequired: LintRule = {
  id: "undeclared-required",
  severity: "warning",
  *find({ schemas }) {
    for (const [{ required, origin }, group] of companions(schemas)) {
      if (!required || group.some(isMap)) continue;
      const declared = group.flatMap(({ properties }) => keysOf(properties));
      const patterns = group.flatMap(({ patternProperties }) => keysOf(patternProperties)).map(compilePattern);
      const optional = declared.filter((name) => !required.includes(name));
      for (const [index, name] of required.entries()) {
        if (declared.includes(name) || patterns.some((pattern) => pattern.test(name))) continue;
        const meant = closest(name, optional);
        yield {
          origin: { ...origin, pointer: `${origin.pointer}/required/${index}` },
          message: `${JSON.stringify(name)} is required, but never declared.`,
          fix: meant
            ? `Did you mean ${JSON.stringify(meant)}?`
            : 'Declare it in "properties", or take it out of "required".',
        };
      }
    }
  },
};

/** In a map, a required key needs no declaration of its own. */
function isMap({ additionalProperties }: Schema): boolean {
  return Boolean(additionalProperties?.type ?? additionalProperties?.ref);
}

function keysOf(members: ReadonlyMap<string, Schema> | undefined): string[] {
  return members ? [...members.keys()] : [];
}

export const missingType: LintRule = {
  id: "missing-type",
  severity: "warning",
  *find({ schemas }) {
    for (const [schema, group] of companions(schemas)) {
      if (!schema.properties || group.some(({ type }) => type)) continue;
      yield {
        origin: schema.origin,
        message:
          'This has "properties" and no "type". It is typed as an object, but any string or number validates too.',
        fix: 'Add "type": "object".',
      };
    }
  },
};
