import type { EventVersion } from "@eventwright/model/catalogue";
import { compileValidator, type Validate } from "@eventwright/validators/compile";
import { type Message, positionOf } from "../messages/message.ts";
import { offerSample } from "../report/groups.ts";
import type { Counted } from "../report/report.ts";
import { type EventTally, failureKey, type Tally } from "../report/tally.ts";
import { describeFailures, type Failure } from "./failures.ts";
import { Place } from "./place.ts";
import { undeclaredFinder } from "./undeclared.ts";

const missingData: Failure = {
  pointer: "",
  rule: "missing-data",
  message: "is missing from the envelope",
  exactPointer: "",
  value: undefined,
};

/** Judges the messages of one event version, and counts what it finds. */
export class Judge {
  readonly #tally: EventTally;
  readonly #showValues: boolean;
  readonly #root: Place;
  readonly #validate: Validate;
  /** Slower, so only for payloads that are known to fail. */
  readonly #findAllErrors: Validate;
  readonly #findUndeclared: (payload: object) => void;
  /** Of the current message, so that it counts once for each. */
  readonly #undeclared = new Map<string, unknown>();

  constructor(event: EventVersion, tally: Tally, showValues: boolean) {
    this.#tally = tally.event({ ...event, schemaHash: event.graph.hash });
    this.#showValues = showValues;
    this.#root = Place.of(event.graph);
    this.#validate = compileValidator(event.graph);
    this.#findAllErrors = compileValidator(event.graph, { allErrors: true });
    this.#findUndeclared = undeclaredFinder(this.#root, showValues, (pointer, value) => {
      if (!this.#undeclared.has(pointer)) this.#undeclared.set(pointer, value);
    });
  }

  /** Returns whether the message passed. */
  judge(message: Message): boolean {
    const { payload } = message;
    const isValid = payload !== undefined && this.#validate(payload);
    if (isValid) this.#tally.passed++;
    else this.#countFailures(message);
    const isTooDeep = this.#validate.errors?.[0]?.keyword === "maxDepth";
    if (typeof payload === "object" && payload !== null && !isTooDeep) this.#countUndeclared(message, payload);
    return isValid;
  }

  #countFailures(message: Message): void {
    this.#tally.failed++;
    const seen = new Set<string>();
    for (const { exactPointer, value, ...label } of this.#failuresOf(message.payload)) {
      const key = failureKey(label);
      if (!seen.has(key)) this.#sample(this.#tally.failures.add(label), message, exactPointer, value);
      seen.add(key);
    }
  }

  #failuresOf(payload: unknown): Failure[] {
    if (payload === undefined) return [missingData];
    this.#findAllErrors(payload);
    return describeFailures(this.#root, payload, this.#findAllErrors.errors ?? []);
  }

  #countUndeclared(message: Message, payload: object): void {
    this.#findUndeclared(payload);
    if (this.#undeclared.size === 0) return;
    for (const [pointer, value] of this.#undeclared) {
      this.#sample(this.#tally.undeclared.add({ pointer }), message, undefined, value);
    }
    this.#undeclared.clear();
  }

  #sample(group: Counted | undefined, message: Message, pointer: string | undefined, value: unknown): void {
    if (!group) return;
    const position = positionOf(message);
    offerSample(group, position, () =>
      this.#showValues ? { ...position, pointer: pointer && shorten(pointer), value: preview(value) } : position,
    );
  }
}

const longestText = 200;

/** A copy, because a slice would keep the whole of its text in memory. */
export function shorten(text: string): string {
  return text.length > longestText ? `${Buffer.from(text.slice(0, longestText))}…` : text;
}

function preview(value: unknown): string | undefined {
  try {
    return value === undefined ? undefined : shorten(JSON.stringify(value));
  } catch {
    return "(nested too deeply to show)";
  }
}
