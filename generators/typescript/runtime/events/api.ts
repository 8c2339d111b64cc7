/** An event version, as `import * as OrderCreated from "<package>/<service>/<event>/v1"` gives it. */
export interface EventDefinition<Payload> {
  readonly eventType: string;
  readonly eventVersion: number;
  read(text: string): Payload;
  stringify(value: Payload): string;
}

/** What an envelope says about its payload. */
export interface Attributes {
  /** Unique for its source. */
  readonly id: string;
  /** Who sent it: a URI reference, such as `/orders/checkout`. */
  readonly source: string;
  /** The wire type. */
  readonly type: string;
  /** When it happened, in RFC 3339. */
  readonly time?: string;
  /** A URI that identifies the payload's schema. */
  readonly schema?: string;
  /** What it is about, for filters. */
  readonly subject?: string;
  /** The same in all events that stem from one request. */
  readonly correlationId?: string;
  /** The id of the event that led to this one. */
  readonly causationId?: string;
}

export interface Event<Payload> extends Attributes {
  readonly version: number;
  readonly data: Payload;
}

/** An event that is ready to be encoded. */
export interface CreatedEvent<Payload> extends Event<Payload> {
  /** The checked payload. This is what is sent, whatever becomes of `data`. */
  readonly json: string;
}

export interface CreateOptions extends Partial<Omit<Attributes, "type" | "time">> {
  readonly source: string;
  readonly time?: Date;
  /** The event being handled: it gives the causation id, and passes on its correlation id. */
  readonly causedBy?: Attributes;
}

/**
 * CloudEvents 1.0 with all in the body (`structured`) or with the attributes in Kafka or HTTP headers, or the
 * `plain` form `{ event_type, event_version, event_id, occurred_at, producer, data }`.
 */
export type Envelope = "structured" | "kafka" | "http" | "plain";

export interface Message {
  headers: Record<string, string>;
  body: string;
}

/** A message as any broker's or server's client hands it over. */
export interface IncomingMessage {
  headers?: Record<string, unknown> | Iterable<[string, unknown]> | null;
  body: string | Uint8Array | null | undefined;
}

/** An Ed25519 key: PEM text (PKCS #8 or SPKI), or a Web Crypto `CryptoKey`. */
export type Key = string | { readonly type: string; readonly algorithm: object };

/** Fills in the id, time, type and schema reference. Throws `ValidationError` if the payload is invalid. */
export declare function createEvent<Payload>(
  definition: EventDefinition<Payload>,
  // Only the definition decides the type.
  data: [Payload][Payload extends unknown ? 0 : never],
  options: CreateOptions,
): CreatedEvent<Payload>;

/** Puts an event in an envelope: `structured`, unless another is named. */
export declare function encode(event: CreatedEvent<unknown>, envelope?: Envelope): Message;

/** As `encode`, with an Ed25519 signature over the payload's bytes and every attribute. */
export declare function encodeSigned(
  event: CreatedEvent<unknown>,
  signer: { keyId: string; privateKey: Key },
  envelope?: Envelope,
): Promise<Message>;

export type OutcomeKind =
  | "handled"
  | "duplicate"
  | "malformed"
  | "unverified"
  | "unknown-type"
  | "unsupported-version"
  | "invalid-payload"
  | "handler-failed"
  | "store-failed";

export interface Outcome {
  readonly kind: OutcomeKind;
  /** Absent if the message is malformed. They can be forged, unless the router verified them. */
  readonly attributes?: Attributes;
  /** What went wrong. Beside `handled`, it means that the store could not record the event. */
  readonly error?: unknown;
}

/** Remembers which events were handled. Share one, in a database, to skip duplicates across restarts. */
export interface SeenStore {
  has(source: string, id: string): boolean | Promise<boolean>;
  add(source: string, id: string): void | Promise<void>;
}

/** A store of the latest events: 10,000, unless another number is given. */
export declare function createMemoryStore(capacity?: number): SeenStore;

export interface RouterOptions {
  store?: SeenStore;
  /** By key id. With these set, a message that none of them signed is `unverified`. */
  publicKeys?: Record<string, Key>;
  /** Hears of every outcome, for metrics and logs. What it throws is ignored. */
  onOutcome?(outcome: Outcome): void;
}

export interface Router {
  /** Sets the handler of an event version, of any domain's package. */
  on<Payload>(definition: EventDefinition<Payload>, handler: (event: Event<Payload>) => unknown): Router;
  /** Converts a version that has no handler into another. Upcasters chain, and each result is checked. */
  upcast<From, To>(
    from: EventDefinition<From>,
    to: EventDefinition<To>,
    convert: (data: From) => [To][To extends unknown ? 0 : never],
  ): Router;
  /** Reads a message in any envelope and runs its handler. It never rejects. */
  route(message: IncomingMessage): Promise<Outcome>;
}

export declare function createRouter(options?: RouterOptions): Router;
