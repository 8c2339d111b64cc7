import { createRequire } from "node:module";
import type { Json } from "@eventwright/model/json";

/** The official meta-schemas are the only remote documents that resolve, from the copies that Ajv ships. */
export function officialMetaSchema(uri: string): Json | undefined {
  const match =
    /^https?:\/\/json-schema\.org\/(?:(draft-0[467])\/schema|draft\/(20\d\d-\d\d)\/((?:meta\/)?[a-z-]+))$/.exec(uri);
  if (!match) return undefined;
  const [, draft, date, part] = match;
  const path = draft ? `json-schema-${draft}.json` : `json-schema-${date}/${part}.json`;
  try {
    return createRequire(import.meta.url)(`${draft === "draft-04" ? "ajv-draft-04" : "ajv"}/dist/refs/${path}`);
  } catch {
    return undefined;
  }
}
