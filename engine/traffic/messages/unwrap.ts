import { isUtf8 } from "node:buffer";
import { type Entry, type Parsed, parseJson } from "../input/splitter.ts";
import { hasStrayByte } from "../input/text.ts";
import { batchOf, type Carrier, carrierOf, cloudEventHeader } from "./carriers.ts";
import { type Fields, isFields, type Message } from "./message.ts";

export interface UnwrapOptions {
  /** Takes every value for a payload. */
  bare?: boolean;
  /** Whether the expected payload has a top-level field of this name. */
  declares?(field: string): boolean;
  /** Whether the catalogue has this wire type or family. That makes an envelope of a value with few other signs. */
  knows?(type: string): boolean;
  /** Reads integers that a double may not hold as strings of their digits. */
  keepsLongIntegers?: boolean;
}

/** EventBridge in SNS in SQS in a Lambda batch has four. The limit keeps a crafted message off the stack. */
const mostWrappers = 8;

/** Takes the events out of brokers' wrappers and envelopes. */
export class Unwrapper {
  readonly #options: UnwrapOptions;
  readonly #emit: (message: Message) => void;

  constructor(options: UnwrapOptions, emit: (message: Message) => void) {
    this.#options = options;
    this.#emit = emit;
  }

  take(file: string, { text, value, line, item, fault, hasStrayBytes }: Entry): void {
    const message: Message = {
      file,
      line,
      item,
      kafka: undefined,
      text,
      member: undefined,
      type: undefined,
      version: undefined,
      id: undefined,
      sentAt: undefined,
      occurredAt: undefined,
      payload: fault ? undefined : this.#exact(text, value),
      fault,
      isControl: false,
    };
    // kcat prints a binary key or header as it is. That does no harm, and its payload is checked when it is parsed.
    if (hasStrayBytes && !(isFields(value) && typeof carrierOf(value)?.body === "string")) {
      message.fault = { rule: "invalid-encoding" };
    }
    this.#open(message, this.#options.bare ? 0 : mostWrappers, hasStrayBytes);
  }

  #open(message: Message, wrappersLeft: number, hasStrayBytes: boolean): void {
    const value = message.payload;
    if (message.fault || wrappersLeft === 0 || (isFields(value) && this.#openEnvelope(message, value))) {
      this.#emit(message);
      return;
    }
    const carrier = isFields(value) ? carrierOf(value) : undefined;
    if (carrier && !this.#isPayload(carrier.marks)) {
      const isFinal = this.#openCarrier(message, carrier, hasStrayBytes);
      this.#open(message, isFinal ? 0 : wrappersLeft - 1, false);
      return;
    }
    const members = this.#membersOf(value);
    if (!members) this.#emit(message);
    members?.forEach((member, index) => {
      const place = { item: message.item ?? index + 1, member };
      this.#open({ ...message, ...place, payload: member }, wrappersLeft - 1, false);
    });
  }

  #membersOf(value: unknown): unknown[] | undefined {
    if (Array.isArray(value)) {
      const [first]: unknown[] = value;
      return isFields(first) && (first.specversion !== undefined || carrierOf(first)) ? value : undefined;
    }
    const batch = isFields(value) ? batchOf(value) : undefined;
    return batch && !this.#isPayload(batch.marks) ? batch.members : undefined;
  }

  #isPayload(marks: string[]): boolean {
    const { declares } = this.#options;
    return declares !== undefined && marks.every(declares);
  }

  /** Returns whether the body is the payload itself. */
  #openCarrier(message: Message, carrier: Carrier, hasStrayBytes: boolean): boolean {
    const { body, headers } = carrier;
    message.kafka ??= carrier.kafka;
    message.sentAt = carrier.sentAt ?? message.sentAt;
    if (carrier.isControl) {
      message.isControl = true;
      return true;
    }
    if (body === undefined) message.fault = { rule: "no-body" };
    else if (typeof body !== "string") message.payload = body;
    else if (hasStrayBytes && hasStrayByte(body)) message.fault = { rule: "invalid-encoding" };
    else this.#parseInto(message, body, carrier.isBase64);

    const type = cloudEventHeader(headers, "type");
    message.type = type ?? carrier.type ?? message.type;
    message.id = carrier.id ?? message.id;
    if (type === undefined) return false;
    message.id = cloudEventHeader(headers, "id");
    message.occurredAt = cloudEventHeader(headers, "time");
    // Some producers add the headers to a structured event too.
    const { payload } = message;
    return !(isFields(payload) && payload.specversion !== undefined && payload.type === type);
  }

  #openEnvelope(message: Message, value: Fields): boolean {
    const { knows } = this.#options;
    const { type, event_type: plainType } = value;
    if (typeof type === "string") {
      const isMarked = value.specversion !== undefined;
      const isEnvelope = isMarked || ((value.data !== undefined || value.data_base64 !== undefined) && knows?.(type));
      if (isEnvelope && !this.#isPayload(isMarked ? ["specversion", "type"] : ["type", "data"])) {
        message.type = type;
        message.id = value.id;
        message.occurredAt = value.time;
        message.payload = value.data;
        if (typeof value.data_base64 === "string") this.#parseInto(message, value.data_base64, true);
        return true;
      }
    }
    if (typeof plainType !== "string") return false;
    const isMarked = value.data !== undefined && (value.event_version ?? value.event_id) !== undefined;
    // A payload may repeat the type that its carrier gave it.
    const isKnown = (value.data !== undefined || !(this.#options.declares || message.type)) && knows?.(plainType);
    if (!(isMarked || isKnown) || this.#isPayload(["event_type", "data"])) return false;
    message.type = plainType;
    message.version = versionNumber(value.event_version);
    message.id = value.event_id;
    message.occurredAt = value.occurred_at;
    message.payload = value.data;
    return true;
  }

  #exact(text: string, value: unknown): unknown {
    if (!this.#options.keepsLongIntegers || !/\d{16}/.test(text)) return value;
    const quote = (token: string): string => (/^-?\d{16,}$/.test(token) ? `"${token}"` : token);
    return JSON.parse(text.replace(/"[^"\\]*(?:\\.[^"\\]*)*"|[\d.eE+-]+/g, quote));
  }

  #parseInto(message: Message, body: string, isBase64 = false): void {
    const text = isBase64 ? decodeBase64(body) : body;
    const { value, fault }: Parsed = typeof text === "string" ? parseJson(text) : text;
    message.payload = fault ? undefined : this.#exact(text as string, value);
    message.fault = fault;
  }
}

/** 2, "2" or "v2". Anything else is NaN, which no event has. */
function versionNumber(version: unknown): number | undefined {
  if (version === undefined || version === null) return undefined;
  if (typeof version === "number") return version;
  return typeof version === "string" && /^[vV]?\d+$/.test(version) ? Number(version.replace(/^v/i, "")) : Number.NaN;
}

/** Either alphabet: gcloud prints the URL-safe one. Node alone would skip whatever is not base64. */
function decodeBase64(text: string): string | Parsed {
  if (/[^\w+/=\r\n-]/.test(text)) return { fault: { rule: "invalid-base64" } };
  const bytes = Buffer.from(text, "base64");
  return isUtf8(bytes) ? bytes.toString() : { fault: { rule: "invalid-encoding" } };
}
