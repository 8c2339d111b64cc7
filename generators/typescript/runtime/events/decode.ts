import type { IncomingMessage } from "./api.ts";
import { headerPrefixes, type Wire, wireNames } from "./wire.ts";

/** Reads a message in any of the envelopes, or throws. */
export function decode(message: IncomingMessage): Wire {
  const headers = new Map<string, unknown>();
  const given = message.headers ?? {};
  for (const [name, value] of Symbol.iterator in given
    ? (given as Iterable<[string, unknown]>)
    : Object.entries(given)) {
    headers.set(name.toLowerCase(), Array.isArray(value) ? value.at(-1) : value);
  }
  const body = textOf(message.body);
  const contentType = textOf(headers.get("content-type"));
  const prefix = Object.values(headerPrefixes).find((candidate) => headers.has(`${candidate}specversion`));
  const isBinary = prefix !== undefined && !contentType.toLowerCase().startsWith("application/cloudevents");
  const wire = isBinary ? fromHeaders(headers, prefix, body) : fromBody(body);

  if (wire.specVersion !== undefined && wire.specVersion !== "1.0")
    throw new Error("The CloudEvents version is not 1.0.");
  if (!wire.type || !wire.id || (wire.specVersion && !wire.source))
    throw new Error("The envelope lacks a type, id or source.");
  if (wire.version !== undefined && !/^v?\d+(?:\.\d+)*$/.test(wire.version))
    throw new Error("The event_version is no version.");
  return wire;
}

function fromHeaders(headers: Map<string, unknown>, prefix: string, json: string): Wire {
  const wire: Wire = { json, specVersion: "" };
  for (const [field, name] of wireNames) {
    const value = name && textOf(headers.get(field === "contentType" ? "content-type" : prefix + name));
    if (value) wire[field] = prefix === headerPrefixes.http ? unescapeHeader(value) : value;
  }
  return wire;
}

function unescapeHeader(value: string): string {
  const unquoted = /^".*"$/s.test(value) ? value.slice(1, -1).replace(/\\(.)/gs, "$1") : value;
  try {
    return decodeURIComponent(unquoted);
  } catch {
    // The official SDKs send a % as it is.
    return unquoted;
  }
}

function fromBody(body: string): Wire {
  const envelope: Record<string, unknown> | null = JSON.parse(body);
  const isCloudEvent = envelope?.specversion !== undefined;
  if (!envelope || (!isCloudEvent && envelope.event_type === undefined))
    throw new Error("The message has no known envelope.");
  const { data_base64: base64 } = envelope;
  const json = rawMember(body, "data") ?? (typeof base64 === "string" ? textOf(fromBase64(base64)) : "");
  const wire: Wire = isCloudEvent ? { json, specVersion: "" } : { json };
  for (const [field, cloudName, plainName] of wireNames) {
    const name = isCloudEvent ? cloudName : plainName;
    const value = name && envelope[name];
    if (typeof value === "number" && field === "version") wire.version = rawMember(body, name);
    else if (typeof value !== "string" && value !== undefined && value !== null)
      throw new Error(`The ${name} is not a string.`);
    else if (value) wire[field] = value;
  }
  return wire;
}

/** The text of a member of a valid JSON object, exactly as it was sent. The last of a repeated key wins. */
function rawMember(json: string, wanted: string): string | undefined {
  let found: string | undefined;
  let [depth, key, valueStart] = [0, "", -1];
  for (let index = 0; index < json.length; index++) {
    const character = json[index];
    if (character === '"') {
      const start = index;
      for (index++; json[index] !== '"'; index++) if (json[index] === "\\") index++;
      if (valueStart < 0) key = JSON.parse(json.slice(start, index + 1));
    } else if (depth === 1 && character === ":") {
      valueStart = index + 1;
    } else if (depth === 1 && (character === "," || character === "}")) {
      if (key === wanted) found = json.slice(valueStart, index).trim();
      valueStart = -1;
    } else if (character === "{" || character === "[") {
      depth++;
    } else if (character === "}" || character === "]") {
      depth--;
    }
  }
  return found;
}

function textOf(value: unknown): string {
  if (!ArrayBuffer.isView(value)) return String(value ?? "");
  return new TextDecoder("utf-8", { fatal: true, ignoreBOM: true }).decode(value as Uint8Array);
}

export function fromBase64(text: string): Uint8Array<ArrayBuffer> {
  return Uint8Array.from(atob(text), (character) => character.charCodeAt(0));
}
