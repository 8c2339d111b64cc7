import type * as api from "./api.ts";

export interface Validator {
  (value: unknown): boolean;
  errors?: api.ValidationIssue[] | null;
}

// Every package, in each module format, has its own copy of the class. They know each other by this symbol.
const brand = Symbol.for("eventwright.ValidationError");

export class ValidationError extends Error implements api.ValidationError {
  declare readonly eventType: string;
  declare readonly errors: api.ValidationIssue[];

  constructor(eventType: string, errors: api.ValidationIssue[], options?: { cause?: unknown }) {
    super(errors[0] ? `Invalid ${eventType}: ${describe(errors[0])}` : `Invalid ${eventType}`, options);
    this.name = "ValidationError";
    this.eventType = eventType;
    this.errors = errors;
    Object.defineProperty(this, brand, { value: true });
  }
}

Object.defineProperty(ValidationError, Symbol.hasInstance, {
  value(this: unknown, candidate: unknown): boolean {
    const isSubclass = this !== ValidationError;
    if (isSubclass) return Function.prototype[Symbol.hasInstance].call(this, candidate);
    return isObject(candidate) && brand in candidate;
  },
});

export function parsePayload(eventType: string, validate: Validator, input: string | Uint8Array): unknown {
  let value: unknown;
  try {
    value = JSON.parse(typeof input === "string" ? input : decodeUtf8(input));
  } catch (cause) {
    throw notJson(eventType, "cannot be read as JSON", cause);
  }
  if (!validate(value)) throw new ValidationError(eventType, validate.errors ?? []);
  return value;
}

export function stringifyPayload(eventType: string, validate: Validator, value: unknown): string {
  let text: string | undefined;
  try {
    text = JSON.stringify(value);
    if (text === undefined) throw new TypeError(`JSON has no ${typeof value} value`);
  } catch (cause) {
    throw notJson(eventType, "cannot be written as JSON", cause);
  }
  // Encoding drops undefined and calls toJSON, so it is the text that must be valid, not the value.
  const written = parsePayload(eventType, validate, text);
  const instancePath = text.includes("null") ? findAccidentalNull(value, written) : undefined;
  if (instancePath !== undefined) {
    const message = "is NaN, infinite or an invalid date, and would be written as null";
    throw new ValidationError(eventType, [{ instancePath, keyword: "json", params: {}, message }]);
  }
  return text;
}

function decodeUtf8(bytes: Uint8Array): string {
  // A byte order mark is kept, so that it is refused in bytes as it is in a string.
  return new TextDecoder("utf-8", { fatal: true, ignoreBOM: true }).decode(bytes);
}

/** The pointer to a number or date that encoding turned into `null`, which a nullable field would let through. */
function findAccidentalNull(value: unknown, written: unknown): string | undefined {
  if (written === null) return typeof value === "number" || value instanceof Date ? "" : undefined;
  if (!isObject(written) || !isObject(value) || typeof value.toJSON === "function") return undefined;
  for (const key of Object.keys(written)) {
    const rest = findAccidentalNull(value[key], written[key]);
    if (rest !== undefined) return `/${key.replace(/~/g, "~0").replace(/\//g, "~1")}${rest}`;
  }
  return undefined;
}

function notJson(eventType: string, what: string, cause: unknown): ValidationError {
  const message = `${what}: ${cause instanceof Error ? cause.message : String(cause)}`;
  return new ValidationError(eventType, [{ instancePath: "", keyword: "json", params: {}, message }], { cause });
}

function describe({ instancePath, message, params }: api.ValidationIssue): string {
  const property = params.additionalProperty ?? params.unevaluatedProperty ?? params.propertyName;
  const detail = property === undefined ? "" : ` (${JSON.stringify(property)})`;
  return `${instancePath || "the payload"} ${message}${detail}`;
}

function isObject(value: unknown): value is Record<PropertyKey, unknown> {
  return typeof value === "object" && value !== null;
}
