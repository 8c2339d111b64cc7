import type { Status } from "@eventwright/model/catalogue";
import type { Problem } from "@eventwright/model/problem";
import type { Position } from "../messages/message.ts";

export const reportVersion = 1;

/** `pointer` and `value` (JSON text, cut short if long) are there only if values were asked for. */
export type Sample = Position & { pointer?: string; value?: string };

/** How many messages had something, and the first few of them by position. */
export interface Counted {
  count: number;
  samples: Sample[];
}

export interface FailureGroup extends Counted {
  /** Into the payload. `*` stands for any item, and for any key that may be data. */
  pointer: string;
  rule: string;
  message: string;
}

export interface UndeclaredField extends Counted {
  pointer: string;
}

export interface UnknownType extends Counted {
  type: string;
}

export interface UnreadableGroup extends Counted {
  rule: string;
}

export interface EventIdentity {
  id: string;
  version: number;
  type: string;
  /** Reports merge only if they judged by the same schema. */
  schemaHash: string;
  status: Status;
  sunset?: string;
  successor?: string;
}

export interface EventReport extends EventIdentity {
  total: number;
  passed: number;
  failed: number;
  passRate: number;
  failures: FailureGroup[];
  undeclared: UndeclaredField[];
  /** The counts of the groups that did not fit in those lists, added up. */
  unlistedFailures: number;
  unlistedUndeclared: number;
}

export interface PartitionReport {
  topic: string;
  partition: number;
  firstOffset: number;
  lastOffset: number;
  count: number;
}

/** What `validate --format json` prints, and `merge-reports` reads. It has nothing that depends on time or order. */
export interface TrafficReport {
  reportVersion: number;
  /** Every message but the skipped ones: `passed + failed + unknown + malformed`. */
  total: number;
  passed: number;
  failed: number;
  /** Of a wire type that the catalogue lacks, or without an envelope. */
  unknown: number;
  malformed: number;
  /** Tombstones, brokers' notices, and other events than the one asked for. */
  skipped: number;
  /** `passed / total`, or null for no messages. */
  passRate: number | null;
  interrupted: boolean;
  events: EventReport[];
  unknownTypes: UnknownType[];
  unlistedUnknownTypes: number;
  /** The malformed messages and those without an envelope, by rule. */
  unreadable: UnreadableGroup[];
  partitions: PartitionReport[];
  /** Inputs that could not be read to their end. */
  problems: Problem[];
}
