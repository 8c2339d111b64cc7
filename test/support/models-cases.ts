const string = { type: "string" };
// biome-ignore lint/suspicious/noTemplateCurlyInString: it must stay text
const trickyText = 'a """ \\N{x} #{raise "ran"} #$0 ${x}\r=end\n__END__\0\u2028 "';
const awkwardKeys = [trickyText, "class", "hash", "list", "field", "__proto__", "$ref", "", "+1", "-1", "名前", "1st"];
awkwardKeys.push("userId", "user_id", "UserID", "additional_properties", "raise", "self", "to_h", "constructor");
const each = (value: unknown) => Object.fromEntries(awkwardKeys.map((key) => [key, value]));
const matching = (pattern: string, valid: string[], invalid: string[]) => ({ schema: { pattern }, valid, invalid });

/** Schemas that Python, Ruby, their libraries or quicktype are apt to get wrong, by event folder. */
export const modelCases: Record<string, { schema: unknown; valid: unknown[]; invalid: unknown[] }> = {
  "class/awkward-text": {
    schema: { description: trickyText, properties: each({ description: trickyText, enum: [...awkwardKeys, "end"] }) },
    valid: [{}, each(trickyText), each("end")],
    invalid: [each("other")],
  },
  "model/shadowing": {
    schema: {
      properties: Object.fromEntries(
        ["Model", "Event", "None", "Enum", "String", "Hash"].map((name) => [
          name,
          { "x-name": name, properties: { [name]: { type: "array", items: string } } },
        ]),
      ),
    },
    valid: [{ Model: { Model: ["a"] }, None: {}, Hash: { Hash: [] } }],
    invalid: [{ Event: { Event: 1 } }],
  },
  "file/tree": {
    schema: {
      type: "object",
      properties: {
        children: { type: "array", items: { $ref: "#" } },
        price: { multipleOf: 0.01 },
        note: { type: ["string", "null"] },
      },
    },
    valid: [{ children: [{ price: 19.99, note: null, other: [1] }, {}] }],
    invalid: [{ children: [{ price: 0.001 }] }],
  },
  "json/3d-lists": { schema: { type: "array", items: { $ref: "#" } }, valid: [[[], [[]]]], invalid: [[1]] },
  "s/mixed": {
    schema: {
      type: "object",
      additionalProperties: {
        anyOf: [
          { type: "object", properties: { a: string }, required: ["a"] },
          { type: "object", additionalProperties: { type: "integer" } },
          { type: "array", prefixItems: [{ $ref: "#" }, string], items: false },
          { enum: ["x", 1.5, false] },
        ],
      },
    },
    valid: [{ a: { a: "" }, b: { n: 1 }, c: [{ d: "x" }, ""], e: false }],
    invalid: [{ a: [{}, "", ""] }, { a: "y" }],
  },
  "s/nothing": { schema: false, valid: [], invalid: [{}] },
  "s/content": { schema: { contentMediaType: "text/html", format: "regex" }, valid: ["(", 1], invalid: [] },
  "s/uuid": { schema: { format: "uuid" }, valid: ["3f2b8c1e-7a4d-4e9b-9c55-0d6f1a2b3c4d"], invalid: ["3f2b8c1e"] },
  "s/uri": { schema: { format: "uri" }, valid: ["https://example.com/a"], invalid: ["a b", "https://example.com\n"] },
  "s/digits": matching("^\\d{2}?$", ["12"], ["", "12\n", "x\n12", "١٢"]),
  "s/letters": matching("^(?<first>\\p{Lu})[^]\\k<first>\\b", ["A\nA", "A😀Aé"], ["a-a", "A-AB"]),
  "s/classes": matching("^[[&&a~~]\\s.$", ["&\u00a0😀", "[ a"], ["b a", "a \r"]),
};
