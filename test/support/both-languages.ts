import { eventLabel } from "@eventwright/model/catalogue";
import { buildGoDriver, type GoVerdict, generateGo } from "./go-driver.ts";
import type { Files } from "./project.ts";
import { generateTypescript, requireEvent } from "./typescript.ts";

export interface Request {
  /** `<domain>/<service>/<event>@v<N>` */
  event: string;
  payload: string;
}

/** Each verdict is "valid", or the keyword and pointer of the first error, as in "type at /total". */
export interface Verdicts extends Request {
  typescript: string;
  goValidate: string;
  /** "does not fit" for a payload that is valid and has a number that its Go type cannot hold. */
  goParse: string;
}

export type Judge = (requests: Request[]) => Verdicts[];

/** Generates both languages for a catalogue, and builds the Go. */
export async function judgeFor(root: string): Promise<Judge> {
  const catalogue = await generateTypescript(root);
  const validators = new Map(
    catalogue.events.map((event) => [eventLabel(event), () => requireEvent(catalogue, event)]),
  );
  const runGo = buildGoDriver(await generateGo(root));
  const loaded = new Map();

  function judgeTypescript({ event, payload }: Request): string {
    if (!loaded.has(event)) loaded.set(event, validators.get(event)?.().validate);
    const validate = loaded.get(event);
    let value: unknown;
    try {
      value = JSON.parse(payload);
    } catch {
      return "syntax at ";
    }
    // Go's driver writes JSON, which has no way to carry a pointer with a lone surrogate.
    return validate(value) ? "valid" : `${validate.errors[0].keyword} at ${printable(validate.errors[0].instancePath)}`;
  }

  return (requests) =>
    runGo(requests).map((answer, index) => ({
      ...requests[index],
      typescript: judgeTypescript(requests[index]),
      goValidate: describe(answer.validate),
      goParse: describe(answer.parse),
    }));
}

function describe({ ok, keyword, pointer = "" }: GoVerdict): string {
  if (ok) return "valid";
  return keyword ? `${keyword} at ${printable(pointer)}` : "does not fit";
}

function printable(pointer: string): string {
  return pointer.replace(/[\p{Surrogate}\ufffd]+/gu, "?");
}

export function disagree({ payload, typescript, goValidate, goParse }: Verdicts): boolean {
  const mayNotFit = typescript === "valid" && /\d{16}|\d[eE][+-]?\d{2}/.test(payload);
  return goValidate !== typescript || (goParse !== typescript && !(goParse === "does not fit" && mayNotFit));
}

/** Many schemas as the properties of one event, because each event is a Go package to compile. */
export function batchOf(name: string, schemas: unknown[]) {
  const files: Files = {};
  const properties: Record<string, unknown> = {};
  for (const [index, schema] of schemas.entries()) {
    const document = { $schema: "https://json-schema.org/draft/2020-12/schema", ...(schema as object) };
    files[`schemas/checks/_shared/${name}-${index}.json`] = typeof schema === "string" ? schema : document;
    properties[`case${index}`] = { $ref: `../../_shared/${name}-${index}.json` };
  }
  files[`schemas/checks/batches/${name}/v1.json`] = { type: "object", properties };
  const request = (index: number, payload: string): Request => ({
    event: `checks/batches/${name}@v1`,
    payload: `{"case${index}":${payload}}`,
  });
  return { files, request };
}
