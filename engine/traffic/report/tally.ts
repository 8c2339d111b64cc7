import { eventLabel } from "@eventwright/model/catalogue";
import { inputError, type Problem, placeOf } from "@eventwright/model/problem";
import { compareText } from "@eventwright/model/text";
import { Groups } from "./groups.ts";
import {
  type Counted,
  type EventIdentity,
  type EventReport,
  type FailureGroup,
  type PartitionReport,
  reportVersion,
  type TrafficReport,
} from "./report.ts";

export const noEnvelope = "no-envelope";

const mostGroups = 500;

type FailureLabel = Omit<FailureGroup, keyof Counted>;

export function failureKey({ pointer, rule, message }: FailureLabel): string {
  return `${pointer}\n${rule}\n${message}`;
}

/** The running counts of one event version. */
export class EventTally {
  readonly identity: EventIdentity;
  readonly failures: Groups<FailureLabel> = new Groups(mostGroups, failureKey);
  readonly undeclared: Groups<{ pointer: string }> = new Groups(mostGroups, ({ pointer }) => pointer);
  passed = 0;
  failed = 0;

  constructor({ id, version, type, schemaHash, status, sunset, successor }: EventIdentity) {
    this.identity = { id, version, type, schemaHash, status, sunset, successor };
  }

  merge(other: EventReport): void {
    if (other.schemaHash !== this.identity.schemaHash) {
      throw inputError({
        rule: "different-schemas",
        message: `The reports judged ${eventLabel(other)} by different schemas.`,
        fix: "Run every validator on the same commit of the catalogue.",
      });
    }
    this.passed += other.passed;
    this.failed += other.failed;
    this.failures.merge(other.failures, other.unlistedFailures);
    this.undeclared.merge(other.undeclared, other.unlistedUndeclared);
  }

  report(): EventReport {
    const { passed, failed } = this;
    const failures = this.failures.result();
    const undeclared = this.undeclared.result();
    return {
      ...this.identity,
      total: passed + failed,
      passed,
      failed,
      passRate: passed / (passed + failed),
      failures: failures.listed,
      undeclared: undeclared.listed,
      unlistedFailures: failures.unlisted,
      unlistedUndeclared: undeclared.unlisted,
    };
  }
}

/** The running counts of a run, or of several runs' reports. */
export class Tally {
  readonly unknownTypes: Groups<{ type: string }> = new Groups(mostGroups, ({ type }) => type);
  readonly unreadable: Groups<{ rule: string }> = new Groups(mostGroups, ({ rule }) => rule);
  readonly problems: Problem[] = [];
  skipped = 0;
  interrupted = false;
  readonly #events = new Map<string, EventTally>();
  readonly #topics = new Map<string, Map<number, PartitionReport>>();

  event(identity: EventIdentity): EventTally {
    const tally = this.#events.get(eventLabel(identity)) ?? new EventTally(identity);
    this.#events.set(eventLabel(identity), tally);
    return tally;
  }

  addOffsets(range: PartitionReport): void {
    if (!this.#topics.has(range.topic)) this.#topics.set(range.topic, new Map());
    const partitions = this.#topics.get(range.topic) as Map<number, PartitionReport>;
    const known = partitions.get(range.partition);
    if (!known) {
      partitions.set(range.partition, { ...range });
      return;
    }
    known.firstOffset = Math.min(known.firstOffset, range.firstOffset);
    known.lastOffset = Math.max(known.lastOffset, range.lastOffset);
    known.count += range.count;
  }

  merge(other: TrafficReport): void {
    for (const event of other.events) this.event(event).merge(event);
    for (const range of other.partitions) this.addOffsets(range);
    this.unknownTypes.merge(other.unknownTypes, other.unlistedUnknownTypes);
    this.unreadable.merge(other.unreadable);
    this.problems.push(...other.problems);
    this.skipped += other.skipped;
    this.interrupted ||= other.interrupted;
  }

  report(): TrafficReport {
    const events = [...this.#events.values()].map((event) => event.report());
    const partitions = [...this.#topics.values()].flatMap((topic) => [...topic.values()]);
    const unknownTypes = this.unknownTypes.result();
    const unreadable = this.unreadable.result().listed;
    const unrouted = [...unknownTypes.listed, ...unreadable.filter(({ rule }) => rule === noEnvelope)];

    const passed = sum(events.map((event) => event.passed));
    const failed = sum(events.map((event) => event.failed));
    const unknown = unknownTypes.unlisted + sum(unrouted.map(({ count }) => count));
    const malformed = sum(unreadable.map(({ rule, count }) => (rule === noEnvelope ? 0 : count)));
    const total = passed + failed + unknown + malformed;
    return {
      reportVersion,
      total,
      passed,
      failed,
      unknown,
      malformed,
      skipped: this.skipped,
      passRate: total === 0 ? null : passed / total,
      interrupted: this.interrupted,
      events: events.sort((a, b) => compareText(a.id, b.id) || a.version - b.version),
      unknownTypes: unknownTypes.listed,
      unlistedUnknownTypes: unknownTypes.unlisted,
      unreadable,
      partitions: partitions.sort((a, b) => compareText(a.topic, b.topic) || a.partition - b.partition),
      problems: this.problems.toSorted((a, b) => compareText(placeOf(a) + a.rule, placeOf(b) + b.rule)),
    };
  }
}

function sum(amounts: number[]): number {
  return amounts.reduce((total, amount) => total + amount, 0);
}
