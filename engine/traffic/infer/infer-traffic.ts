import type { EventVersion } from "@eventwright/model/catalogue";
import type { JsonObject } from "@eventwright/model/json";
import { InputError, type Problem } from "@eventwright/model/problem";
import { compareText } from "@eventwright/model/text";
import { LeftOut } from "../messages/left-out.ts";
import { type ReadOptions, readMessages } from "../messages/read-messages.ts";
import { Routes, wireTypeOf } from "../messages/routes.ts";
import { noMessages } from "../report/describe.ts";
import { Inference } from "./inference.ts";

export interface InferredSchema {
  /** Undefined for payloads without an envelope. */
  type: string | undefined;
  messages: number;
  schema: JsonObject;
}

export interface InferResult {
  schemas: InferredSchema[];
  /** Event versions that the catalogue already has, whose messages were passed over. */
  known: EventVersion[];
  problems: Problem[];
}

const mostTypes = 1000;

/** A schema for each wire type in the traffic that is not one of `events`. */
export async function inferTraffic(
  events: EventVersion[],
  files: string[],
  options: ReadOptions = {},
): Promise<InferResult> {
  const routes = new Routes(events);
  const inferences = new Map<string | undefined, Inference>();
  const known = new Set<EventVersion>();
  const leftOut = new LeftOut();
  const faults = await readMessages(files, { ...options, ...routes.readSettings() }, (message) => {
    if (!leftOut.admits(message)) return;
    const event = routes.find(message);
    if (event) {
      known.add(event);
      return;
    }
    const type = message.type === undefined ? undefined : wireTypeOf(message);
    if (!inferences.has(type) && inferences.size < mostTypes) inferences.set(type, new Inference());
    const inference = inferences.get(type);
    if (inference) inference.add(message.payload);
    else leftOut.add("too-many-types", message);
  });

  const problems = [...leftOut.warnings(), ...faults];
  if (inferences.size + known.size === 0) throw new InputError([...problems, noMessages]);
  const schemas: InferredSchema[] = [];
  for (const [type, inference] of inferences) {
    schemas.push({ type, messages: inference.count, schema: await inference.document() });
  }
  return { schemas: schemas.sort((a, b) => compareText(a.type ?? "", b.type ?? "")), known: [...known], problems };
}
