import { setTimeout } from "node:timers/promises";
import type { IncomingMessage, Outcome, Router } from "./router.js";

export interface Settlement {
  /** `release` leaves the message with the broker, for the next run. */
  action: "acknowledge" | "dead-letter" | "release";
  outcome: Outcome;
}

export interface RetryPolicy {
  attempts: number;
  firstPauseMs: number;
  longestPauseMs: number;
}

const defaultPolicy: RetryPolicy = { attempts: 5, firstPauseMs: 200, longestPauseMs: 10_000 };

/** Routes a message, again if that may help, and says what to do with it. The signal only cuts a pause short. */
export async function settle(
  router: Pick<Router, "route">,
  message: IncomingMessage,
  stopping: AbortSignal,
  policy: RetryPolicy = defaultPolicy,
): Promise<Settlement> {
  let failures = 0;
  for (let pause = policy.firstPauseMs; ; pause = Math.min(pause * 2, policy.longestPauseMs)) {
    const outcome = await router.route(message);
    const { kind, attributes, error } = outcome;
    if (kind === "handled" || kind === "duplicate" || kind === "unknown-type") {
      if (error) console.warn("Could not record an event as seen:", error);
      return { action: "acknowledge", outcome };
    }

    const mayPass = kind === "store-failed" || (kind === "handler-failed" && ++failures < policy.attempts);
    console.error(mayPass ? "Will retry" : "Dead-lettering", {
      kind,
      type: attributes?.type,
      id: attributes?.id,
      error,
    });
    if (!mayPass) return { action: "dead-letter", outcome };
    try {
      await setTimeout(pause, undefined, { signal: stopping });
    } catch {
      return { action: "release", outcome };
    }
  }
}
