// Random schemas over a small vocabulary, and the values that tell them apart.
import fc from "fast-check";

const names = ["a", "b", "ab"];
const scalars = [null, true, false, -1, 0, 0.5, 1, 1.5, 2, 3, 4, 6, "", "a", "b", "aa", "ab", "ba", "abc", "1"];
const few = [null, 0, 1, 1.5, "a", "ab"];
const nested = [[], [0], ["a", "a"], {}, { a: 0 }, { b: "a" }, { a: { a: 1 } }, [[1]]];
const some = [...few, ...nested];

export const universe: unknown[] = [
  ...scalars,
  ...["2024-05-17", "192.0.2.1", [], {}],
  ...[...scalars, ...nested].flatMap((x) => [[x], ...[...names, "c"].map((name) => ({ [name]: x }))]),
  ...some.flatMap((x) => some.flatMap((y) => [[x, y], { a: x, b: y }, { ab: x, a: y }, { b: x, c: y }])),
  ...few.flatMap((x) => few.flatMap((y) => [0, "a", null].flatMap((z) => [[x, y, z], { a: x, b: y, ab: z }]))),
];

const types = ["null", "boolean", "integer", "number", "string", "array", "object"];
const patterns = ["^a", "b$", "^[ab]*$", "^.$", "a|^$", "^(?!ab)", "^(?=.*b)a", "\\d", "\\ba\\b", "^(ab?){1,2}$"];
const one = fc.constantFrom;
const count = fc.nat(3);
const bound = one(-1, 0, 0.5, 1, 2, 3);
const value = one(...scalars, ...nested);
const keyword = (name: string, values: fc.Arbitrary<unknown>) => values.map((member) => ({ [name]: member }));

const assertions = [
  keyword("type", one(...types)),
  keyword("type", fc.subarray(types, { minLength: 1, maxLength: 3 })),
  keyword("enum", fc.subarray([...scalars, ...nested], { minLength: 1, maxLength: 4 })),
  keyword("const", value),
  ...["minimum", "maximum", "exclusiveMinimum", "exclusiveMaximum"].map((name) => keyword(name, bound)),
  keyword("multipleOf", one(0.5, 1, 1.5, 2, 3)),
  ...["Length", "Items", "Properties"].flatMap((name) => [keyword(`min${name}`, count), keyword(`max${name}`, count)]),
  keyword("pattern", one(...patterns)),
  keyword("format", one("date", "ipv4")),
  keyword("uniqueItems", fc.constant(true)),
  keyword("required", fc.subarray(names, { minLength: 1, maxLength: 2 })),
  keyword("dependentRequired", one({ a: ["b"] }, { b: ["a", "ab"] })),
];

/** `isMember` says that a `$ref` to the root has gone into the payload first, as it must. */
function schemaOf(depth: number, isMember: boolean): fc.Arbitrary<unknown> {
  const keywords = [...assertions];
  if (isMember) keywords.push(fc.constant({ $ref: "#" }));
  if (depth > 0) {
    const member = schemaOf(depth - 1, true);
    const inPlace = schemaOf(depth - 1, isMember);
    const list = (schemas: fc.Arbitrary<unknown>) => fc.array(schemas, { minLength: 1, maxLength: 3 });
    const byName = (keys: string[], schemas: fc.Arbitrary<unknown>) =>
      fc.dictionary(one(...keys), schemas, { minKeys: 1, maxKeys: 2, noNullPrototype: true });
    const properties = keyword("properties", byName(names, member));
    keywords.push(
      ...[properties, properties, properties],
      ...["items", "contains", "additionalProperties", "propertyNames"].map((name) => keyword(name, member)),
      ...["unevaluatedItems", "unevaluatedProperties"].map((name) => keyword(name, member)),
      ...["allOf", "anyOf", "oneOf"].map((name) => keyword(name, list(inPlace))),
      keyword("prefixItems", list(member)),
      keyword("patternProperties", byName(patterns, member)),
      keyword("dependentSchemas", byName(names, inPlace)),
      keyword("not", inPlace),
      fc.record({ contains: member, minContains: count, maxContains: count }, { requiredKeys: ["contains"] }),
      fc
        .tuple(inPlace, inPlace, inPlace)
        .map((three) => Object.fromEntries(["if", "then", "else"].map((name, at) => [name, three[at]]))),
    );
  }
  const object = fc
    .array(fc.oneof(...keywords), { minLength: 1, maxLength: 2 + depth })
    .map((parts) => Object.assign({}, ...parts));
  return fc.oneof({ weight: 8, arbitrary: object }, { weight: 1, arbitrary: fc.boolean() });
}

const schemaKeywords = /^(?:items|contains|additionalProperties|propertyNames|unevaluated\w+|not|if|then|else)$/;
const groupKeywords = /^(?:properties|patternProperties|dependentSchemas|prefixItems|allOf|anyOf|oneOf)$/;

function objectsIn(schema: unknown): Record<string, unknown>[] {
  if (typeof schema !== "object" || schema === null) return [];
  const inner = Object.entries(schema).flatMap(([name, member]) =>
    schemaKeywords.test(name) ? [member] : groupKeywords.test(name) ? Object.values(member) : [],
  );
  return [schema as Record<string, unknown>, ...inner.flatMap(objectsIn)];
}

const $schema = "https://json-schema.org/draft/2020-12/schema";

/** A schema, and the same with a keyword dropped, keywords added or replaced, or both. */
export const mutatedPairs: fc.Arbitrary<[object, object]> = fc
  .tuple(schemaOf(2, false), schemaOf(1, false), fc.nat(999), fc.nat(99), fc.nat(2))
  .map(([schema, addition, place, position, action]) => {
    const old = JSON.parse(JSON.stringify({ ...(schema as object), $schema }));
    const next = structuredClone(old);
    const objects = objectsIn(next);
    const target = objects[place % objects.length] as Record<string, unknown>;
    const keys = Object.keys(target).filter((key) => key !== "$schema");
    if (action !== 0) delete target[keys[position % keys.length] as string];
    if (action !== 1) Object.assign(target, addition);
    return [old, next];
  });
