// biome-ignore-all lint/suspicious/noThenProperty: the keyword of JSON Schema

interface TypeCase {
  schema: unknown;
  /** Must validate and compile. */
  valid: unknown[];
  /** Must do neither. */
  invalid: unknown[];
  /** Must compile. `Payload` is the event's type, and `event` its module. */
  code?: string;
}

const string = { type: "string" };
const number = { type: "number" };
const object = (properties: object, others: object = {}) => ({ type: "object", properties, ...others });
const required = (properties: object, others: object = {}) =>
  object(properties, { required: Object.keys(properties), ...others });
const when = (key: string, value: unknown, then: object) => ({ if: { properties: { [key]: { const: value } } }, then });
const hostile =
  "*/ export const escaped = 1; /*\r@deprecated\u2028{@link x} \u202e ask ops@example.com\n```\n@ts-ignore *";
const flags = [..."abcdef"];
const shadowing = ["Error", "Record", "Array", "Object", "Uint8Array", "ValidationError", "ValidationIssue"];

export const typeCases: Record<string, TypeCase> = {
  "open-object": {
    schema: required({ id: string, inner: object({ size: number }) }),
    valid: [{ id: "a", extra: [1], inner: { other: null } }],
    invalid: [{ id: 1, inner: {} }, { inner: {} }, { id: "a", inner: { size: "1" } }, { id: "a", inner: [] }],
  },
  "closed-empty-object": {
    schema: { type: "object", additionalProperties: false },
    valid: [{}],
    invalid: [{ a: 1 }, 5, []],
  },
  "patterns-beside-properties": {
    schema: object({ id: string }, { patternProperties: { "^n": number }, additionalProperties: { type: "boolean" } }),
    valid: [{}, { id: "a", n1: 1, flag: true }],
    invalid: [{ id: 1 }, { other: null }, { n1: [] }],
  },
  "const-narrows": {
    schema: {
      oneOf: [required({ kind: { const: "a" }, text: string }), required({ kind: { const: "b" }, size: number })],
    },
    valid: [{ kind: "a", text: "t", size: "undeclared" }],
    invalid: [{ kind: "a", size: 1 }, { kind: "c" }],
    code: 'const size = (p: Payload): number => (p.kind === "a" ? p.text.length : p.size);',
  },
  "condition-narrows": {
    schema: required(
      { kind: { enum: ["text", "size", "none"] }, data: { type: "object" } },
      {
        allOf: [
          when("kind", "text", { properties: { data: required({ text: string }) } }),
          when("kind", "size", { properties: { data: required({ size: number }) } }),
        ],
      },
    ),
    valid: [
      { kind: "size", data: { size: 1 } },
      { kind: "none", data: { size: "any" } },
    ],
    invalid: [{ kind: "size", data: { text: "t" } }, { kind: "none" }],
    code: `const size = (p: Payload): number => (p.kind === "size" ? p.data.size : 0);
      const kinds: event.ConditionNarrowsKind[] = ["text", "size", "none"];`,
  },
  "else-if-chain": {
    schema: required(
      { kind: { enum: ["a", "b", "c"] } },
      { ...when("kind", "a", required({ a: string })), else: when("kind", "b", required({ b: number })) },
    ),
    valid: [{ kind: "a", a: "", b: "" }, { kind: "b", b: 1 }, { kind: "c" }],
    invalid: [{ kind: "a" }, { kind: "b", b: "" }],
  },
  "condition-on-open-string": {
    schema: required({ kind: string }, when("kind", "a", { properties: { size: number } })),
    valid: [
      { kind: "a", size: 1 },
      { kind: "b", size: "large" },
    ],
    invalid: [{ size: 1 }],
  },
  "two-way-condition": {
    schema: required(
      { size: number },
      { if: { properties: { size: { minimum: 9 } } }, then: required({ a: string }), else: required({ b: string }) },
    ),
    valid: [
      { size: 9, a: "" },
      { size: 1, b: "" },
    ],
    invalid: [{ size: 9 }],
  },
  "property-evaluated-by-if": {
    schema: {
      type: "object",
      if: { properties: { a: string } },
      else: { properties: { a: number } },
      unevaluatedProperties: false,
    },
    valid: [{ a: "" }, { a: 1 }],
    invalid: [{ a: null }, { b: 1 }],
  },
  "many-conditions": {
    schema: required(Object.fromEntries(flags.map((flag) => [flag, { type: "boolean" }])), {
      allOf: flags.map((flag) => when(flag, true, { properties: { [`${flag}Note`]: string } })),
    }),
    valid: [{ ...Object.fromEntries(flags.map((flag) => [flag, false])), aNote: 1, fNote: 1 }],
    invalid: [{ ...Object.fromEntries(flags.map((flag) => [flag, true])), aNote: 1 }],
    code: `const make = (flag: boolean): Payload => ({ ${flags.map((flag) => `${flag}: flag`).join(", ")} });`,
  },
  "dependent-schema": {
    schema: object({ card: string }, { dependentSchemas: { card: required({ expiry: string }) } }),
    valid: [{}, { expiry: 1 }, { card: "c", expiry: "e" }],
    invalid: [{ card: "c" }, { card: "c", expiry: 1 }],
  },
  "all-of-narrows": {
    schema: {
      allOf: [{ $ref: "#/$defs/Base" }, required({ state: { const: "open" }, note: string })],
      $defs: { Base: object({ state: { enum: ["open", "shut"] }, note: { type: ["string", "null"] } }) },
    },
    valid: [{ state: "open", note: "" }],
    invalid: [
      { state: "shut", note: "" },
      { state: "open", note: null },
    ],
  },
  "extensible-enum": {
    schema: required({ brand: { type: "string", "x-extensible-enum": ["visa", "amex"] } }),
    valid: [{ brand: "visa" }, { brand: "new" }],
    invalid: [{ brand: 1 }],
    code: 'const suggested: Extract<Payload["brand"], "visa" | "amex">[] = ["visa", "amex"];',
  },
  "mixed-enum": {
    schema: { enum: ["a", -1, true, null, [1, "b"], { "k k": {} }] },
    valid: ["a", -1, true, null, [1, "b"], { "k k": {} }],
    invalid: ["b", 1, false, [1], { "k k": { a: 1 } }],
  },
  tuples: {
    schema: {
      type: "array",
      items: {
        type: "array",
        prefixItems: [string, { type: ["number", "null"] }],
        items: { enum: [1, 2] },
        minItems: 1,
      },
    },
    valid: [[], [["a"], ["a", null], ["a", 0, 1, 2]]],
    invalid: [[[]], [["a", "b"]], [["a", 0, 3]]],
  },
  "awkward-keys": {
    schema: object(
      Object.fromEntries(
        ["", "a b", "1", '"', "*/", "\u2028", "[key: string]", "new", "constructor", "toString", "__proto__"].map(
          (key) => [key, number],
        ),
      ),
      { additionalProperties: false },
    ),
    valid: [{}, { "": 1, "a b": 1, '"': 1, "[key: string]": 1, constructor: 1 }, JSON.parse('{"__proto__":1}')],
    invalid: [{ toString: "text" }, { other: 1 }, JSON.parse('{"__proto__":"text"}')],
  },
  "shadowing-names": {
    schema: object(Object.fromEntries(shadowing.map((name) => [name, { $ref: `#/$defs/${name}` }])), {
      additionalProperties: { type: "array", items: { type: "object" } },
      $defs: Object.fromEntries(shadowing.map((name) => [name, required({ code: number })])),
    }),
    valid: [{ Error: { code: 1 }, ValidationError: { code: 2 }, list: [{}] }],
    invalid: [{ ValidationError: {} }],
    code: `const own: event.ShadowingNamesValidationError = { code: 1 };
      const where = (error: unknown) => error instanceof event.ValidationError && error.errors[0].instancePath;
      event.parse(new Uint8Array());`,
  },
  recursion: {
    schema: {
      anyOf: [string, { type: "array", items: { $ref: "#" } }, { type: "object", additionalProperties: { $ref: "#" } }],
    },
    valid: [["a", { b: [{}] }]],
    invalid: [["a", { b: [1] }]],
  },
  "nullable-root": {
    schema: { ...required({ next: { $ref: "#" } }), type: ["object", "null"] },
    valid: [null, { next: { next: null } }],
    invalid: [{}, { next: 1 }],
  },
  "false-root": { schema: false, valid: [], invalid: [null, {}] },
  "true-root": { schema: true, valid: [null, [{}]], invalid: [] },
  "false-members": {
    schema: object({ gone: false, empty: { type: "array", items: false } }),
    valid: [{ empty: [] }],
    invalid: [{ gone: null }, { empty: [1] }],
  },
  "hostile-text": {
    schema: object(
      {
        a: { enum: [hostile.slice(0, 32), "\u202e"], description: hostile },
        b: { default: hostile, "x-unit": "*/ x" },
      },
      { description: hostile },
    ),
    valid: [{ a: "\u202e" }],
    invalid: [{ a: "" }],
    code: "// @ts-expect-error\nevent.escaped;",
  },
  "long-unions": {
    schema: object({
      state: { enum: Array.from({ length: 10 }, (_, index) => `state-number-${index}`) },
      ["long".repeat(28)]: { type: ["string", "null"] },
    }),
    valid: [{ state: "state-number-9" }],
    invalid: [{ state: "state-number-10" }],
  },
};
