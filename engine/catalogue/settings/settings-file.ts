import { createRequire } from "node:module";
import { readAsset } from "@eventwright/model/assets";
import { isJsonObject, type Json, type JsonObject } from "@eventwright/model/json";
import { appendPointer } from "@eventwright/model/pointer";
import { closest } from "@eventwright/model/text";
import type { Ajv, ErrorObject, ValidateFunction } from "ajv";
import { readDataFile } from "../files/data-file.ts";
import type { ProblemList } from "../problem-list.ts";
import { excerpt } from "../schema/check-keyword.ts";

export type SettingsKind = "config" | "service" | "event" | "consumer";

/** The JSON Schema of a settings file, as editors get it. */
export function settingsSchemaText(kind: SettingsKind): string {
  return readAsset(`engine/catalogue/settings/templates/${kind}.schema.json`);
}

const validators = new Map<SettingsKind, ValidateFunction>();

function validatorFor(kind: SettingsKind): ValidateFunction {
  let validate = validators.get(kind);
  if (!validate) {
    const library: { Ajv: typeof Ajv } = createRequire(import.meta.url)("ajv");
    const ajv = new library.Ajv({
      allErrors: true,
      verbose: true,
      allowUnionTypes: true,
      meta: false,
      validateSchema: false,
      code: { optimize: false },
    });
    validate = ajv.compile(JSON.parse(settingsSchemaText(kind)));
    validators.set(kind, validate);
  }
  return validate;
}

/** Reads a config or metadata file and checks it against its schema. Undefined if it has a problem. */
export function readSettings<T>(root: string, file: string, kind: SettingsKind, problems: ProblemList): T | undefined {
  const written = readDataFile(root, file, problems.items);
  if (written === undefined) return undefined;
  const value = withoutBlanks(written ?? {});
  const faults = settingsFaults(kind, value);
  for (const { pointer, message, fix } of faults) {
    problems.add({ file, pointer }, kind === "config" ? "invalid-config" : "invalid-metadata", message, fix);
  }
  return faults.length === 0 ? (value as T) : undefined;
}

export interface SettingsFault {
  pointer: string;
  message: string;
  fix: string;
}

export function settingsFaults(kind: SettingsKind, value: Json): SettingsFault[] {
  const validate = validatorFor(kind);
  if (validate(value)) return [];
  // A fault of `propertyNames` comes twice: as the keyword inside it, and as itself.
  return (validate.errors ?? []).filter(({ keyword }) => keyword !== "propertyNames").map(explain);
}

/** In YAML, a key with nothing after it is null. It means the same as no key. */
function withoutBlanks(value: Json): Json {
  if (!isJsonObject(value)) return value;
  const filled = Object.entries(value).filter(([, member]) => member !== null);
  return Object.fromEntries(filled.map(([key, member]) => [key, withoutBlanks(member)]));
}

function explain(error: ErrorObject): SettingsFault {
  const { instancePath: pointer, params } = error;
  const { description, properties } = error.parentSchema as { description?: string; properties?: JsonObject };
  const choose = (written: string, options: string[]): string => {
    const meant = closest(written, options);
    return meant ? `Did you mean "${meant}"?` : `Use one of: ${options.join(", ")}.`;
  };
  const key: string | undefined = params.additionalProperty ?? error.propertyName;
  if (key !== undefined) {
    const known = params.allowedValues ?? Object.keys(properties ?? {}).filter((name) => name !== "$schema");
    const fix = known.length > 0 ? choose(key, known) : (description ?? "Remove it.");
    return { pointer: appendPointer(pointer, key), message: `${JSON.stringify(key)} is not a key of this file.`, fix };
  }
  if (error.keyword === "required") {
    const { description: meaning } = (properties as JsonObject)[params.missingProperty] as JsonObject;
    return { pointer, message: `"${params.missingProperty}" is missing.`, fix: `Add it. ${meaning ?? ""}`.trim() };
  }
  const subject = pointer === "" ? "This file" : `"${pointer.slice(1).replaceAll("/", ".")}"`;
  const message = `${subject} cannot be ${excerpt(error.data as Json)}.`;
  if (error.keyword === "enum") return { pointer, message, fix: choose(String(error.data), params.allowedValues) };
  const demand = demandOf(error);
  return { pointer, message, fix: description ? `${demand} ${description}` : demand };
}

function demandOf({ keyword, params, data }: ErrorObject): string {
  if (keyword === "type") return `It must be of type ${[params.type].flat().join(" or ")}.`;
  return data === "" ? "Fill it in." : "Change it.";
}
