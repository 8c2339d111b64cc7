/** A schema that is hard on a Go generator, with payloads as JSON text. */
export interface GoCase {
  schema: unknown;
  /** Each must parse, and be the same JSON value when written again. */
  valid: string[];
  invalid?: string[];
  /** Valid, but beyond the Go type: an error, never another value. */
  unfit?: string[];
}

const string = { type: "string" };
const integer = { type: "integer" };
const object = (properties: object, more: object = {}): object => ({ type: "object", properties, ...more });
const tagged = (tag: unknown, more: object = {}): object =>
  object({ kind: { const: tag }, ...more }, { required: ["kind"] });

export const hostileText: string = [
  "*/ ends\r+build ignore\ngo:generate rm\n//go:build ignore\n//line x.go:1\u2028\u0000\ufeff\u202e\ud800",
  "Deprecated: not so",
  "Looks Like A Heading",
  "    indented\n\t- item\n 1. first\n``quoted'' {{name}}",
  "[link]: https://example.com\n# Heading",
  "#",
  `${"long ".repeat(19)}ends +build here, and ${"x".repeat(120)} too`,
].join("\n\n");

const awkwardKeys = [
  "größe",
  "цена",
  "ßŉΐ",
  ...["", "-", "a,b", 'q"uote', "back`tick", "back\\slash", "new\nline", "\u0000", "\ufeff", "\ud800", "名前", "😀"],
  ...[
    "1st",
    "+1",
    "-1",
    "type",
    "func",
    "a b",
    "a.b",
    "a/b~",
    "_",
    "__proto__",
    "amount",
    "Amount",
    "AMOUNT",
    "id",
    "ID",
  ],
  ...["MarshalJSON", "unmarshalJSON", "additionalProperties", "NonObject", "json.x", "{{x}}"],
];
const awkwardObject = (value: (index: number) => unknown): object =>
  Object.fromEntries(awkwardKeys.map((key, index) => [key, value(index)]));
const takenNames = [
  "Parse",
  "Validate",
  "Read",
  "EventType",
  "Names",
  "NamesValue",
  "NamesAB",
  "userId",
  "userID",
  "c",
  "v",
];

export const goCases: Record<string, GoCase> = {
  keys: {
    schema: object(awkwardObject((index) => (index % 2 ? { enum: [index, 99] } : object({ n: integer })))),
    valid: [JSON.stringify(awkwardObject((index) => (index % 2 ? index : { n: index }))), '{"aMount":-5}'],
  },
  names: {
    schema: object(
      {
        ...Object.fromEntries(takenNames.map((name) => [`to${name}`, { $ref: `#/$defs/${name}` }])),
        a: { enum: ["b", "c"] },
        aB: object({ x: string }),
        a_b: object({ y: string }),
        values: { enum: awkwardKeys },
        numbers: { enum: [1, -1, 1.5, 15, -1.5, 1e21, 1e-7] },
      },
      { $defs: Object.fromEntries(takenNames.map((name) => [name, object({ name: { const: name } })])) },
    ),
    valid: ['{"toParse":{"name":"Parse"},"a":"b","aB":{"x":""},"a_b":{"y":""},"values":"\\ud800","numbers":-1.50}'],
  },
  read: { schema: object({ a: string }), valid: ["{}"] },
  comments: {
    schema: object(
      {
        field: { ...string, description: hostileText, "x-unit": hostileText, pattern: "^[^`\ufeff]*$" },
        nested: { enum: ["a"], description: hostileText, deprecated: true },
      },
      { description: hostileText },
    ),
    valid: ['{"field":"a"}'],
    invalid: ['{"field":"`"}'],
  },
  absence: {
    schema: object(
      {
        needed: { type: ["integer", "null"] },
        optional: integer,
        both: { type: ["integer", "null"] },
        list: { type: ["array", "null"], items: { type: ["string", "null"] } },
        map: { type: ["object", "null"], additionalProperties: { type: ["array", "null"] } },
        anything: {},
        nothing: { type: "null" },
        banned: false,
      },
      { required: ["needed"] },
    ),
    valid: [
      '{"needed":null}',
      '{"needed":0,"optional":0,"both":0,"list":[],"map":{},"anything":0}',
      '{"needed":null,"both":null,"list":null,"map":null,"anything":null,"nothing":null}',
      '{"needed":1,"list":[null,""],"map":{"a":null,"b":[]},"anything":{"a":1,"a":[1.10,123456789012345678901234567890]}}',
    ],
    invalid: ["{}", '{"needed":1,"optional":null}', '{"needed":1,"banned":1}'],
  },
  numbers: {
    schema: object({ i: integer, u: { ...integer, minimum: 0, maximum: 2 ** 64 }, n: { type: "number" } }),
    valid: [
      '{"i":-9223372036854775808,"u":18446744073709551615,"n":0.1}',
      '{"i":9.223372036854775807e18,"u":-0.0,"n":1e300}',
      '{"i":12300e-2,"u":0e999999999999,"n":9007199254740992}',
    ],
    invalid: ['{"i":1.5}', '{"i":01}', '{"n":1e999}'],
    unfit: ['{"i":9223372036854775808}', '{"i":1e30}', '{"i":1.0000000000000000001}', '{"n":9007199254740993}'],
  },
  strings: {
    schema: object({ s: string }, { additionalProperties: string }),
    valid: [
      '{"s":"\\u0000\\"\\\\\\/\\b<é\\ud83d\\ude00\\udc00\\ud800","\\udfff":"\\u2028"}',
      '{"\\u0073":"a","s":"b"}',
    ],
    invalid: ['{"s":"a","\\u0073":1}', '{"s":"\n"}', '{"s":"a"} x'],
  },
  unions: {
    schema: object({
      tagged: {
        oneOf: [tagged("a", { x: integer }), tagged(2, { x: string }), tagged(true), string, { type: "null" }],
      },
      byLength: { oneOf: [object({ a: { maxLength: 1 }, x: integer }), object({ a: { minLength: 2 }, x: string })] },
      byItems: {
        anyOf: [
          { type: "array", items: integer },
          { type: "array", items: string, uniqueItems: true },
        ],
      },
      mixed: { enum: [1, "a", true, null, [1], { a: 1 }] },
      untyped: { anyOf: [{ properties: { a: integer } }, { type: "array", items: integer }] },
      keysOnly: object({ a: string, b: string }, { anyOf: [{ required: ["a"] }, { required: ["b"] }] }),
    }),
    valid: [
      '{"tagged":{"x":1,"kind":"a"},"byLength":{"a":"a","x":1},"byItems":[1],"mixed":[1],"untyped":{"a":1}}',
      '{"tagged":{"kind":"a","kind":2.0,"x":""},"byLength":{"a":"aa","x":""},"byItems":["a"],"mixed":1.0,"untyped":["a"]}',
      '{"tagged":{"kind":true},"byItems":[],"mixed":null,"untyped":null,"keysOnly":{"b":""}}',
      '{"tagged":null,"mixed":{"a":1},"untyped":5}',
    ],
    invalid: ['{"tagged":{"kind":"b"}}', '{"byItems":["a","a"]}', '{"keysOnly":{}}'],
  },
  conditional: {
    schema: object(
      { on: { type: "boolean" } },
      {
        dependentSchemas: {
          on: { properties: { x: object({ a: integer }, { required: ["a"], additionalProperties: false }) } },
        },
      },
    ),
    valid: [
      '{"on":true,"x":{"a":1}}',
      '{"x":"text"}',
      '{"x":null}',
      '{"x":{}}',
      '{"x":{"a":1,"b":2}}',
      '{"x":{"a":1.5}}',
    ],
    invalid: ['{"on":true,"x":{}}'],
  },
  retried: {
    schema: {
      type: "object",
      dependentSchemas: { on: { properties: { x: object({ a: { $ref: "#" }, b: integer }, { required: ["b"] }) } } },
      additionalProperties: { anyOf: [integer, { $ref: "#" }] },
    },
    valid: ['{"x":{"a":{},"c":1}}'],
  },
  tested: {
    schema: {
      type: "object",
      if: { properties: { a: string } },
      else: { properties: { a: integer } },
      unevaluatedProperties: { type: "boolean" },
    },
    valid: ['{"a":""}', '{"a":1,"b":true}'],
  },
  "evaluated-elsewhere": {
    schema: {
      type: "object",
      anyOf: [{ dependentSchemas: { on: { properties: { a: integer } } } }, { properties: { a: string } }],
      unevaluatedProperties: { type: "boolean" },
    },
    valid: ['{"a":""}'],
  },
  tuples: {
    schema: { type: "array", prefixItems: [string, { type: ["integer", "null"] }, {}], items: integer, minItems: 1 },
    valid: ['["a"]', '["a",null]', '["a",1,null]', '["a",1,{},2,3.0]'],
    invalid: ["[]", '["a",1,2,"b"]'],
  },
  recursive: {
    schema: object(
      {
        endless: { $ref: "#/$defs/endless" },
        both: { allOf: [{ $ref: "#/$defs/a" }, { $ref: "#/$defs/b" }] },
        up: { $ref: "#" },
      },
      {
        $defs: {
          endless: object({ next: { $ref: "#/$defs/endless" } }, { required: ["next"] }),
          a: { type: "array", items: { $ref: "#/$defs/a" } },
          b: { type: "array", items: { $ref: "#/$defs/b" }, maxItems: 2 },
        },
      },
    ),
    valid: ['{"both":[[],[[]]],"up":{"up":{}}}', `${'{"up":'.repeat(511)}{}${"}".repeat(511)}`],
    invalid: [`${'{"up":'.repeat(512)}{}${"}".repeat(512)}`, "[".repeat(100_000)],
  },
  shared: {
    schema: object({
      ping: { $ref: "../../../_shared/ping.json" },
      narrowed: { $ref: "../../../_shared/ping.json", required: ["pong"] },
      keyword: { $ref: "../../../_shared/type.json" },
      namesake: { $ref: "../../_shared/type.json" },
      mixed: { $ref: "../../../_shared/mixed.json" },
      back: { $ref: "../../../_shared/back.json" },
    }),
    valid: [
      '{"ping":{"pong":{"ping":{"mode":"on"}}},"narrowed":{"pong":null},"keyword":["a"],"namesake":{"a":1},"back":{"to":{}}}',
    ],
  },
  "root-shared": { schema: { $ref: "../../../_shared/ping.json" }, valid: ['{"mode":"on"}'] },
  "root-shared-nullable": { schema: { $ref: "../../../_shared/pong.json" }, valid: ["null", "{}"] },
  "root-string": { schema: { ...string, format: "date-time" }, valid: ['"2016-12-31t23:59:60z"'] },
  "root-enum": { schema: { enum: [1, 2, null] }, valid: ["null", "2.0"] },
  "root-list": { schema: { type: ["array", "null"], items: { $ref: "#" } }, valid: ["null", "[]", "[null,[]]"] },
  "root-any": { schema: true, valid: ["null", "1e999", '{"a":[]}'] },
  "root-null": { schema: { type: "null" }, valid: ["null"] },
  "root-never": { schema: false, valid: [], invalid: ["null"] },
  "root-untyped": { schema: { properties: { a: integer } }, valid: ["null", "5", '{"a":1}'] },
};

/** What the cases refer to: files in a cycle, two of one name, and one that refers back to an event. */
export const goCaseFiles: Record<string, unknown> = {
  "schemas/_shared/ping.json": object({ pong: { $ref: "pong.json" }, mode: { enum: ["on", "off"] } }),
  "schemas/_shared/pong.json": { type: ["object", "null"], properties: { ping: { $ref: "ping.json" } } },
  "schemas/_shared/type.json": { type: "array", items: string },
  "schemas/cases/_shared/type.json": { type: "object", additionalProperties: integer },
  "schemas/_shared/mixin.json": { dependentSchemas: { a: { properties: { b: object({ c: string }) } } } },
  "schemas/_shared/mixed.json": { type: "object", $ref: "mixin.json" },
  "schemas/_shared/back.json": object({ to: { $ref: "../cases/all/shared/v1.json" } }),
};
