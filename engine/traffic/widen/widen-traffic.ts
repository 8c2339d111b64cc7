import { compareGraphs, type PlacedFinding } from "@eventwright/compat/compare";
import type { Verdict } from "@eventwright/compat/finding";
import { type Catalogue, type EventVersion, eventLabel } from "@eventwright/model/catalogue";
import { InputError, inputError, type Problem } from "@eventwright/model/problem";
import { compileValidator, type Validate } from "@eventwright/validators/compile";
import { LeftOut } from "../messages/left-out.ts";
import { describePosition, type Message, positionOf } from "../messages/message.ts";
import { type ReadOptions, readMessages } from "../messages/read-messages.ts";
import { Routes, wireTypeOf } from "../messages/routes.ts";
import { amount, noMessages } from "../report/describe.ts";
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

/** Proposes the least change to an event version's schema that accepts its traffic. */
export async function widenForTraffic(
  { root, events }: Catalogue,
  event: EventVersion,
  files: string[],
  options: ReadOptions = {},
): Promise<Widening> {
  const routes = new Routes(events);
  const leftOut = new LeftOut();
  // Another event's payloads would widen the schema until it said nothing. So a wire type that the catalogue lacks is
  // taken for this event only where the input has nothing else that could be.
  const [own, stranger] = [new Fit(event, leftOut), new Fit(event, leftOut)];
  const strangers = { messages: 0, firstType: "" };
  const faults = await readMessages(files, { ...options, ...routes.readSettings(event) }, (message) => {
    const named = routes.find(message);
    if ((named && named !== event) || !leftOut.admits(message)) return;
    if (named || message.type === undefined) return own.add(message);
    if (strangers.messages++ === 0) strangers.firstType = wireTypeOf(message);
    if (own.total === 0 && wireTypeOf(message) === strangers.firstType) stranger.add(message);
  });

  const fit = own.total === 0 && stranger.total === strangers.messages ? stranger : own;
  const { total, failed } = fit;
  const problems = [...leftOut.warnings(), ...faults];
  if (fit === own && strangers.messages > 0) problems.unshift(otherTypes(strangers.messages, strangers.firstType));
  if (total === 0) {
    throw new InputError([
      ...problems,
      { ...noMessages, message: `The input has no messages of ${eventLabel(event)}.` },
    ]);
  }
  if (failed === 0) return { total, failed, verdict: "compatible", findings: [], problems };
  const proposal = propose(root, event, await fit.widener.finish());
  fit.confirm(proposal);
  const mode = event.compatibility === "none" ? "backward" : event.compatibility;
  return { total, failed, proposal, ...compareGraphs(event.graph, proposal.graph, { mode, strict: false }), problems };
}

function otherTypes(messages: number, example: string): Problem {
  return {
    rule: "unknown-type",
    severity: "warning",
    message: `Left out ${amount(messages, "message")} of wire types that the catalogue lacks, such as ${JSON.stringify(example)}.`,
    fix: "If one of them is this event's, set it as the type in event.yaml.",
  };
}

/** Of the messages that changed the schema, kept to confirm the result with the real validator. */
const mostWitnesses = 1000;

class Fit {
  readonly widener: Widener;
  total = 0;
  failed = 0;
  readonly #validate: Validate;
  readonly #leftOut: LeftOut;
  readonly #witnesses: Message[] = [];

  constructor({ graph }: EventVersion, leftOut: LeftOut) {
    this.widener = new Widener(graph);
    this.#validate = compileValidator(graph);
    this.#leftOut = leftOut;
  }

  add(message: Message): void {
    const isValid = this.#validate(message.payload);
    if (this.#validate.errors?.[0]?.keyword === "maxDepth") {
      this.#leftOut.add("too-deep", message);
      return;
    }
    this.total++;
    if (isValid) return;
    this.failed++;
    if (this.widener.admit(message.payload) && this.#witnesses.length < mostWitnesses) this.#witnesses.push(message);
  }

  confirm({ graph }: Proposal): void {
    const validate = compileValidator(graph);
    const rejected = this.#witnesses.find(({ payload }) => !validate(payload));
    if (!rejected) return;
    throw inputError({
      rule: "cannot-widen",
      message: `No widening was found that accepts the message at ${describePosition(positionOf(rejected))}.`,
      fix: "See why it fails with eventwright validate, and change the schema by hand.",
    });
  }
}
