import type { Problem } from "@eventwright/model/problem";
import { unreadableProblem } from "../report/describe.ts";
import { Groups, offerSample } from "../report/groups.ts";
import type { UnreadableGroup } from "../report/report.ts";
import { type Message, positionOf } from "./message.ts";

/** Counts and locates the messages that a command could not use. */
export class LeftOut {
  readonly #groups = new Groups<{ rule: string }>(Number.POSITIVE_INFINITY, ({ rule }) => rule);

  add(rule: string, message: Message): void {
    const group = this.#groups.add({ rule });
    if (group) offerSample(group, positionOf(message));
  }

  /** Returns whether the message has a payload, and counts it if it should have had one. */
  admits(message: Message): boolean {
    if (message.isControl) return false;
    const rule = message.fault?.rule ?? (message.payload === undefined ? "missing-data" : undefined);
    if (rule) this.add(rule, message);
    return !rule;
  }

  groups(): UnreadableGroup[] {
    return this.#groups.result().listed;
  }

  warnings(): Problem[] {
    return this.groups().map((group) => ({ ...unreadableProblem(group), severity: "warning" }));
  }
}
