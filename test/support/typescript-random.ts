import fc from "fast-check";

// Schemas and payloads draw on the same few keys and values, so that many payloads are valid.
const payloadKeys = ["a", "b", "kind", "x-y", "length"];
// Payloads only ever lack this key: TypeScript mistypes a literal's `toString` where the type does not declare it.
const key = fc.constantFrom(...payloadKeys, "toString");
const scalar = fc.constantFrom<unknown>(null, true, false, 0, -1.5, "", "p", "q");
const few = <T>(item: fc.Arbitrary<T>, minLength = 1) => fc.array(item, { minLength, maxLength: 3 });
const byKey = <T>(value: fc.Arbitrary<T>, name = key) =>
  few(fc.tuple(name, value)).map((entries) => Object.fromEntries(entries));
const keys = fc.uniqueArray(key, { minLength: 1, maxLength: 2 });
const values = fc.uniqueArray(scalar, { minLength: 1, maxLength: 3 });
const sometimes = <T>(value: fc.Arbitrary<T>, oneIn = 3) =>
  fc.oneof({ arbitrary: fc.constant(undefined), weight: oneIn - 1 }, value);
const typeNames = ["null", "boolean", "integer", "number", "string", "array", "object"];

export const randomPayload = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 3 },
    scalar,
    few(tie("value"), 0),
    byKey(tie("value"), fc.constantFrom(...payloadKeys)),
    fc.constant({}),
  ),
})).value;

const leaf = fc.oneof(
  fc.record({ type: fc.constantFrom(...typeNames) }),
  fc.record({ type: fc.uniqueArray(fc.constantFrom(...typeNames), { minLength: 2, maxLength: 3 }) }),
  fc.record({ enum: values }),
  fc.record({ const: fc.oneof(scalar, randomPayload) }),
  fc.constantFrom<unknown>(true, false, { type: "string", "x-extensible-enum": ["p"] }),
);

const keyTest = fc.oneof(
  fc.record({ required: keys }),
  fc.tuple(fc.oneof(key, fc.constant("kind")), values, fc.boolean()).map(([name, listed, isRequired]) => ({
    properties: { [name]: { enum: listed } },
    required: isRequired ? [name] : [],
  })),
);

function schemaOfDepth(depth: number): fc.Arbitrary<unknown> {
  if (depth === 0) return leaf;
  const inner = schemaOfDepth(depth - 1);
  const member = fc.oneof({ arbitrary: inner, weight: 5 }, fc.constantFrom({ $ref: "#" }, { $ref: "#/$defs/Shared" }));
  // These have no `type`, so they only go where an object is expected already.
  const fields = { properties: sometimes(byKey(member), 2), required: sometimes(keys) };
  const plainFragment = fc.record({ ...fields, additionalProperties: sometimes(member, 8) });
  const conditional = fc.record({
    if: fc.oneof({ arbitrary: keyTest, weight: 4 }, plainFragment),
    // biome-ignore lint/suspicious/noThenProperty: the keyword of JSON Schema
    then: plainFragment,
    else: sometimes(plainFragment),
  });
  const fragment = fc.oneof(plainFragment, conditional);
  const tag = sometimes(fc.record({ kind: fc.record({ enum: values }) }), 2);
  const object = fc
    .tuple(
      fc.record({
        type: fc.constantFrom<unknown>("object", "object", ["object", "null"], ["object", "string"]),
        ...fields,
        patternProperties: sometimes(fc.record({ "^[ax]": member }), 5),
        additionalProperties: sometimes(fc.oneof(member, fc.constant(false))),
        unevaluatedProperties: sometimes(fc.oneof(leaf, fc.constant(false)), 6),
        dependentSchemas: sometimes(byKey(plainFragment), 8),
        allOf: sometimes(few(fragment), 4),
        anyOf: sometimes(few(fragment), 8),
        oneOf: sometimes(few(fragment), 8),
      }),
      tag,
      sometimes(conditional),
    )
    .map(([own, kind, condition]) => ({ ...own, properties: { ...own.properties, ...kind }, ...condition }));
  const array = fc.record({
    type: fc.constant("array"),
    items: sometimes(member, 2),
    prefixItems: sometimes(few(member), 2),
    unevaluatedItems: sometimes(leaf, 6),
    minItems: sometimes(fc.nat(2)),
    maxItems: sometimes(fc.nat(3), 6),
  });
  const combined = fc
    .tuple(fc.constantFrom("allOf", "anyOf", "oneOf"), few(inner))
    .map(([keyword, members]) => ({ [keyword]: members }));
  return fc.oneof(leaf, { arbitrary: object, weight: 4 }, array, { arbitrary: combined, weight: 2 });
}

export const randomSchema = fc
  .tuple(schemaOfDepth(2), schemaOfDepth(1))
  .map(([root, shared]) => ({ ...(typeof root === "object" ? root : { allOf: [root] }), $defs: { Shared: shared } }));
