import { compareGraphs, type PlacedFinding } from "@eventwright/compat/compare";
import type { Verdict } from "@eventwright/compat/finding";
import { type Catalogue, type EventVersion, eventLabel } from "@eventwright/model/catalogue";
import { InputError, inputError, type Problem } from "@eventwright/model/problem";
import { compileValidator } from "@eventwright/validators/compile";
import { LeftOut } from "../messages/left-out.ts";
import { describePosition, type Message, positionOf } from "../messages/message.ts";
import { type ReadOptions, readMessages } from "../messages/read-messages.ts";
import { Routes } from "../messages/routes.ts";
import { noMessages } from "../report/describe.ts";
import { type Proposal, propose } from "./proposal.ts";
import { Widener } from "./widener.ts";

export interface Widening {
  total: number;
  failed: number;
  /** Absent if every message passes. */
  proposal?: Proposal;
  /** The gate's, on the change from the file as it is. */
  verdict: Verdict;
  findings: PlacedFinding[];
  problems: Problem[];
}

/** Of the messages that changed the schema, kept to confirm the result with the real validator. */
const mostWitnesses = 1000;

/** Proposes the least change to an event version's schema that accepts its traffic. */
export async function widenForTraffic(
  { root, events }: Catalogue,
  event: EventVersion,
  files: string[],
  options: ReadOptions = {},
): Promise<Widening> {
  const routes = new Routes(events);
  const validate = compileValidator(event.graph);
  const widener = new Widener(event.graph);
  const leftOut = new LeftOut();
  const witnesses: Message[] = [];
  const counts = { total: 0, failed: 0 };
  const faults = await readMessages(files, { ...options, ...routes.readSettings(event) }, (message) => {
    // Another event's payloads would widen the schema until it said nothing.
    if (message.type !== undefined && routes.find(message) !== event) {
      if (!routes.find(message)) leftOut.add("other-type", message);
      return;
    }
    if (!leftOut.admits(message)) return;
    const isValid = validate(message.payload);
    if (validate.errors?.[0]?.keyword === "maxDepth") return leftOut.add("too-deep", message);
    counts.total++;
    if (isValid) return;
    counts.failed++;
    if (widener.admit(message.payload) && witnesses.length < mostWitnesses) witnesses.push(message);
  });

  const problems = [...leftOut.warnings(), ...faults];
  if (counts.total === 0) {
    throw new InputError([
      ...problems,
      { ...noMessages, message: `The input has no messages of ${eventLabel(event)}.` },
    ]);
  }
  if (counts.failed === 0) return { ...counts, verdict: "compatible", findings: [], problems };
  const proposal = propose(root, event, await widener.finish());
  confirm(proposal, witnesses);
  const mode = event.compatibility === "none" ? "backward" : event.compatibility;
  return { ...counts, proposal, ...compareGraphs(event.graph, proposal.graph, { mode, strict: false }), problems };
}

function confirm({ graph }: Proposal, witnesses: Message[]): void {
  const validate = compileValidator(graph);
  const rejected = witnesses.find(({ payload }) => !validate(payload));
  if (!rejected) return;
  throw inputError({
    rule: "cannot-widen",
    message: `No widening was found that accepts the message at ${describePosition(positionOf(rejected))}.`,
    fix: "See why it fails with eventwright validate, and change the schema by hand.",
  });
}
