import type { PlannedFile } from "@eventwright/kit/generator";
import { readPlan } from "@eventwright/kit/read-plan";
import type { Config, EventVersion } from "@eventwright/model/catalogue";
import { stringifyJson } from "@eventwright/model/json";
import { toSelfContainedSchema } from "@eventwright/model/json-schema";
import { typescriptEvent } from "@eventwright/model/layout";
import { commentText, docComment } from "./doc-comment.ts";
import { lifecycleNote } from "./lifecycle.ts";
import { declarationFiles, escapeInvisible, fillTemplate, sourceFile, stringLiteral } from "./source.ts";
import { printDeclarations } from "./types/declarations.ts";
import { namedTypes } from "./types/named-types.ts";

/** The files of an event version's subpath, apart from its validator. */
export function eventFiles(event: EventVersion, config: Config): PlannedFile[] {
  const { path } = typescriptEvent(config, event.domain, event);
  const plan = readPlan(event.graph, (pattern) => pattern);
  const constants = {
    wireType: stringLiteral(event.type),
    version: event.version,
    // As text, because an object literal would take a `__proto__` key for its prototype.
    readPlan: plan ? `'${escapeInvisible(JSON.stringify(plan).replace(/[\\']/g, "\\$&"))}'` : "",
  };
  return [
    sourceFile(`${path}/index.js`, fillTemplate("index.js", constants)),
    sourceFile(`${path}/index.cjs`, fillTemplate("index.cjs", constants)),
    ...declarationFiles(`${path}/`, fillTemplate("index.d.cts", { ...constants, ...declarations(event, config) })),
    { path: `${path}/schema.json`, contents: `${stringifyJson(toSelfContainedSchema(event.graph), 2)}\n` },
  ];
}

function declarations(event: EventVersion, config: Config): object {
  const { type } = typescriptEvent(config, event.domain, event);
  const note = lifecycleNote(event, config);
  const types = namedTypes(event.graph, type);
  const summary = event.summary && commentText(event.summary);
  return {
    type,
    types: printDeclarations(types, { summary, note }),
    bytes: [...types.values()].includes("Uint8Array") ? "globalThis.Uint8Array" : "Uint8Array",
    validateDoc: docComment(["Whether a value meets the schema. If it does not, `validate.errors` says why.", note]),
    parseDoc: docComment(["Decodes JSON text or UTF-8 bytes, and checks the result. Throws `ValidationError`.", note]),
    readDoc: docComment(["As `parse`, for consumers: it drops the undeclared properties that `parse` refuses.", note]),
    stringifyDoc: docComment(["Encodes a payload as JSON, and checks what it wrote. Throws `ValidationError`.", note]),
  };
}
