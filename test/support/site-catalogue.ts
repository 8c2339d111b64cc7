import type { Files } from "./project.ts";

/** Markup, with the quotes that would end an attribute. Each piece would open a dialog if it ran. */
export const markup = `"'><img src=x onerror=alert(1)><script>alert(2)</script></pre></textarea>`;

const onePixel = "iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mP8z8BQDwAEhQGAhKmMIQAAAABJRU5ErkJggg==";

const fields = (prefix: string, amount: number) =>
  Object.fromEntries(Array.from({ length: amount }, (_, index) => [`${prefix}${index}`, { type: "string" }]));

/** A domain with markup in every text that a user writes, a recursive event, and a large shared type. */
export const awkwardDomain: Files = {
  "schemas/forum/posts/post-made/v1.json": {
    type: "object",
    title: markup,
    description: `${markup} [run](javascript:alert(3)) half \ud800 a pair`,
    properties: {
      [markup]: { enum: [markup, "b"], default: markup, description: markup },
      size: { type: "integer", "x-unit": markup, format: markup },
      code: { type: "string", pattern: markup },
    },
  },
  "schemas/forum/posts/post-made/v2.json": { type: "object", required: [markup], description: markup },
  "schemas/forum/posts/post-made/event.yaml": { summary: markup, owner: markup, channel: markup },
  "schemas/forum/posts/post-made/examples/v1/basic.json": { [markup]: markup },
  "schemas/forum/posts/post-made/diagram.png": Buffer.from(onePixel, "base64"),
  "schemas/forum/posts/post-made/README.md": [
    `# Posts ${markup}`,
    "[a](javascript:alert(4)) [b](JaVaScRiPt&#58;alert(5)) [c](data:text/html,x) [d](//example.com/d)",
    "![remote](https://example.com/tracker.png) ![ours](diagram.png) [thread](../thread-read/README.md)",
    "| a | b |\n|--:|:-:|\n| 1 | 2 |",
  ].join("\n\n"),
  "schemas/_consumers/moderation.yaml": {
    owner: markup,
    reads: [{ event: "forum/posts/post-made@v1", fields: [markup] }],
  },

  "schemas/forum/_shared/profile.json": { type: "object", properties: fields("trait", 40) },
  "schemas/forum/posts/thread-read/v1.json": {
    type: "object",
    properties: { reader: { $ref: "../../_shared/profile.json" }, first: { $ref: "#/definitions/comment" } },
    definitions: {
      comment: {
        type: "object",
        properties: { replies: { type: "array", items: { $ref: "#/definitions/comment" } } },
      },
    },
  },
};
