import type { Fault } from "../input/splitter.ts";

export interface FilePosition {
  file: string;
  line: number;
  /** Its position in an array or a batch, from 1. */
  item?: number;
}

export interface KafkaPosition {
  topic: string;
  partition: number;
  offset: number;
}

export type Position = FilePosition | KafkaPosition;

/** One event, out of its wrappers. */
export interface Message {
  file: string;
  line: number;
  item: number | undefined;
  kafka: KafkaPosition | undefined;
  /** The message as it arrived, with its wrappers. For a member of a batch, `member` has that. */
  text: string;
  member: unknown;

  /** What the envelope calls it, and the plain envelope's `event_version`. */
  type: string | undefined;
  version: number | undefined;
  id: unknown;
  /** When the broker took it, and when the envelope says it happened. */
  sentAt: unknown;
  occurredAt: unknown;

  /** Undefined if the envelope has none. */
  payload: unknown;
  fault: Fault | undefined;
  /** A tombstone, or a broker's own notice. */
  isControl: boolean;
}

/** A Kafka message's place does not depend on who read it, so that reports merge into what one reader would give. */
export function positionOf({ kafka, file, line, item }: Message): Position {
  return kafka ?? (item === undefined ? { file, line } : { file, line, item });
}

export function describePosition(position: Position): string {
  if ("topic" in position) return `${position.topic} partition ${position.partition} offset ${position.offset}`;
  return `${position.file}:${position.line}${position.item === undefined ? "" : ` (item ${position.item})`}`;
}

export type Fields = Record<string, unknown>;

export function isFields(value: unknown): value is Fields {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}
