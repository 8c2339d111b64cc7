/** One way in which a payload fails its schema, in the shape of an Ajv error. */
export interface ValidationIssue {
  /** Where: a JSON pointer into the payload, empty for the payload itself. */
  instancePath: string;
  /** What: the schema keyword that failed, or `json` if the payload cannot be read or written as JSON. */
  keyword: string;
  /** Details that depend on the keyword, such as `missingProperty` or `limit`. */
  params: Record<string, unknown>;
  message: string;
  /** Where the keyword is in the schema. For people: its form may change. */
  schemaPath?: string;
}

/**
 * A payload does not meet its event's schema. `instanceof` recognises the errors of every event and every domain's
 * package, whether that was loaded with `import` or with `require`.
 */
export declare class ValidationError extends Error {
  /** The wire type of the event. */
  readonly eventType: string;
  readonly errors: ValidationIssue[];
  constructor(eventType: string, errors: ValidationIssue[], options?: { cause?: unknown });
}
