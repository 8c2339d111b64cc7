import type { EventVersion } from "@eventwright/model/catalogue";
import { requireReadable } from "../input/bytes.ts";
import { type Message, positionOf } from "../messages/message.ts";
import { type ReadOptions, readMessages } from "../messages/read-messages.ts";
import { Routes, wireTypeOf } from "../messages/routes.ts";
import { offerSample } from "../report/groups.ts";
import type { Counted, TrafficReport } from "../report/report.ts";
import { noEnvelope, Tally } from "../report/tally.ts";
import { Judge, shorten } from "./judge.ts";
import { RejectedFile } from "./rejected-file.ts";

export interface ValidateOptions extends ReadOptions {
  /** Judges every message, except those whose envelope names another event of the catalogue. */
  event?: EventVersion;
  showValues?: boolean;
  /** A file to write the messages that did not pass to. */
  rejected?: string;
}

export async function validateTraffic(
  events: EventVersion[],
  files: string[],
  options: ValidateOptions = {},
): Promise<TrafficReport> {
  requireReadable(files);
  const routes = new Routes(events);
  const run = new Run(routes, options);
  const rejected = options.rejected === undefined ? undefined : new RejectedFile(options.rejected, files);
  const onProgress = (messages: number): void => {
    rejected?.flush();
    options.onProgress?.(messages);
  };
  try {
    const problems = await readMessages(
      files,
      { ...options, ...routes.readSettings(options.event), onProgress },
      (message) => {
        if (!run.take(message)) rejected?.add(message);
      },
    );
    run.tally.problems.push(...problems);
  } finally {
    rejected?.close();
  }
  run.tally.interrupted = options.signal?.aborted === true;
  return run.tally.report();
}

class Run {
  readonly tally = new Tally();
  readonly #routes: Routes;
  readonly #expected: EventVersion | undefined;
  readonly #showValues: boolean;
  readonly #judges = new Map<EventVersion, Judge>();

  constructor(routes: Routes, { event, showValues = false }: ValidateOptions) {
    this.#routes = routes;
    this.#expected = event;
    this.#showValues = showValues;
  }

  /** Returns false for a message that is rejected. */
  take(message: Message): boolean {
    const { kafka, fault } = message;
    if (kafka) {
      const { topic, partition, offset } = kafka;
      this.tally.addOffsets({ topic, partition, firstOffset: offset, lastOffset: offset, count: 1 });
    }
    const named = this.#routes.find(message);
    const event = this.#expected ?? named;
    if (message.isControl || (named && named.id !== event?.id)) {
      this.tally.skipped++;
      return true;
    }
    if (event && !fault) return this.#judgeOf(event).judge(message);

    const group =
      fault || message.type === undefined
        ? this.tally.unreadable.add({ rule: fault?.rule ?? noEnvelope })
        : this.tally.unknownTypes.add({ type: shorten(wireTypeOf(message)) });
    if (group) this.#sample(group, message);
    return false;
  }

  #sample(group: Counted, message: Message): void {
    const position = positionOf(message);
    const detail = this.#showValues ? message.fault?.detail : undefined;
    offerSample(group, position, () => (detail ? { ...position, value: shorten(detail) } : position));
  }

  #judgeOf(event: EventVersion): Judge {
    let judge = this.#judges.get(event);
    if (!judge) {
      judge = new Judge(event, this.tally, this.#showValues);
      this.#judges.set(event, judge);
    }
    return judge;
  }
}
