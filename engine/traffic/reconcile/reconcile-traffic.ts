import { findEvent } from "@eventwright/catalogue/find-event";
import type { Catalogue, EventVersion } from "@eventwright/model/catalogue";
import { getKey } from "@eventwright/model/json";
import { pointerSegments } from "@eventwright/model/pointer";
import { inputError, type Problem } from "@eventwright/model/problem";
import { LeftOut } from "../messages/left-out.ts";
import { type Fields, type Message, positionOf } from "../messages/message.ts";
import { type ReadOptions, readMessages } from "../messages/read-messages.ts";
import { Routes, wireTypeOf } from "../messages/routes.ts";
import type { UnreadableGroup } from "../report/report.ts";
import { millisecondsOf } from "./lag.ts";
import { type Matches, matchSightings } from "./match.ts";
import { type Side, Sightings } from "./sightings.ts";

export interface StreamOptions {
  /** An event version of the catalogue, or a wire type. Without it, the stream is the first or the second file. */
  event?: string;
  /** Fields of the payload, as JSON pointers or dotted paths. Default: the envelope's id. */
  key?: string[];
  /** Default: when the broker took the message, or else when the envelope says it happened. */
  time?: string;
}

export interface ReconcileOptions extends ReadOptions, Record<Side, StreamOptions> {
  /** In milliseconds. A key that is alone this near either end of the capture may have its partner outside it. */
  margin?: number;
  showValues?: boolean;
}

/** What `reconcile --format json` prints. */
export interface Reconciliation extends Matches {
  unreadable: UnreadableGroup[];
  /** Messages of neither event. */
  skipped: number;
  problems: Problem[];
}

const sides: Side[] = ["old", "new"];

export async function reconcileTraffic(
  catalogue: Catalogue | undefined,
  files: string[],
  options: ReconcileOptions,
): Promise<Reconciliation> {
  const routes = new Routes(catalogue?.events ?? []);
  const sideOf = sideFinder(catalogue, routes, files, options);
  const readers = { old: streamReader(options.old), new: streamReader(options.new) };
  const sightings = new Sightings();
  const leftOut = new LeftOut();
  const window = { from: Number.POSITIVE_INFINITY, to: Number.NEGATIVE_INFINITY };
  let skipped = 0;

  const take = (message: Message, fileIndex: number): void => {
    const side = sideOf(message, fileIndex);
    if (message.isControl || (!side && message.type !== undefined)) skipped++;
    else if (!leftOut.admits(message)) return;
    else if (!side) leftOut.add("no-stream", message);
    else {
      const { key, time } = readers[side](message);
      if (key === undefined) leftOut.add("missing-key", message);
      else sightings.add([key, side, time, positionOf(message)]);
      window.from = Math.min(window.from, time ?? window.from);
      window.to = Math.max(window.to, time ?? window.to);
    }
  };
  try {
    const problems = await readMessages(files, { ...options, ...routes.readSettings(), keepsLongIntegers: true }, take);
    const { margin = 0, showValues = false } = options;
    const isAtEdge = (time: number): boolean => time < window.from + margin || time > window.to - margin;
    return {
      ...matchSightings(sightings.byKey(), isAtEdge, showValues),
      unreadable: leftOut.groups(),
      skipped,
      problems,
    };
  } finally {
    sightings.discard();
  }
}

function sideFinder(
  catalogue: Catalogue | undefined,
  routes: Routes,
  files: string[],
  options: ReconcileOptions,
): (message: Message, fileIndex: number) => Side | undefined {
  const [old, next] = sides.map((side) => resolveEvent(catalogue, options[side].event));
  const refuse = (message: string): never => {
    throw inputError({
      rule: "unclear-streams",
      message,
      fix: "Give two files, the old and the new, or name two events with --old and --new.",
    });
  };
  if ((old === undefined) !== (next === undefined)) refuse("Only one of the two events is named.");
  if (old === undefined && files.length !== 2) refuse("Nothing says which messages are old and which are new.");
  if (old !== undefined && old === next) refuse("--old and --new name the same event version.");
  return (message, fileIndex) => {
    if (old === undefined || message.type === undefined) return files.length === 2 ? sides[fileIndex] : undefined;
    return sides[[old, next].indexOf(routes.find(message) ?? wireTypeOf(message))];
  };
}

/** The old event of a migration often has no schema, so a name that is not written like an id may be any wire type. */
function resolveEvent(catalogue: Catalogue | undefined, name: string | undefined): EventVersion | string | undefined {
  if (name === undefined || !catalogue) return name;
  const isId = /^[^/]+\/[^/]+\/[^/]+@v?\d+$/.test(name);
  return isId || catalogue.events.some(({ id, type }) => name === id || name === type)
    ? findEvent(catalogue, name)
    : name;
}

function streamReader({ key, time }: StreamOptions): (message: Message) => { key?: string; time: number | null } {
  const keyPaths = key?.map(pathOf);
  const timePath = time === undefined ? undefined : pathOf(time);
  return ({ payload, id, sentAt, occurredAt }) => {
    const parts = keyPaths?.map((path) => valueAt(payload, path)) ?? [id];
    const isUsable = parts.every((part) => part !== undefined && typeof part !== "object");
    return {
      // A migration may turn 42 into "42".
      key: isUsable ? JSON.stringify(parts.map(String)).slice(1, -1) : undefined,
      time: timePath
        ? millisecondsOf(valueAt(payload, timePath))
        : (millisecondsOf(sentAt) ?? millisecondsOf(occurredAt)),
    };
  };
}

function pathOf(field: string): string[] {
  return field.startsWith("/") ? pointerSegments(field) : field.split(".");
}

function valueAt(payload: unknown, path: string[]): unknown {
  return path.reduce(
    (value, key) => (typeof value === "object" && value ? getKey(value as Fields, key) : undefined),
    payload,
  );
}
