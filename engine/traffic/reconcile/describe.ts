import type { Problem } from "@eventwright/model/problem";
import { amount, describeSample, unreadableProblem } from "../report/describe.ts";
import type { Counted } from "../report/report.ts";
import type { Lag } from "./lag.ts";
import type { Reconciliation } from "./reconcile-traffic.ts";

export function describeReconciliation(result: Reconciliation): {
  table: string[][];
  problems: Problem[];
  summary: string[];
} {
  const { matched, undecided, skipped, lag } = result;
  const streams = (["old", "new"] as const).map((side) => ({ side, ...result[side] }));
  const rows = streams.map(({ side, messages, keys, missing, duplicated }) => [
    side,
    ...[messages, keys, missing.count, duplicated.count].map((value) => amount(value)),
  ]);
  const problems = streams.flatMap(({ side, missing, duplicated }) => [
    ...finding(`missing-from-${side}`, missing, `missing from the ${side} stream`),
    ...finding(`duplicated-in-${side}`, duplicated, `more than once in the ${side} stream`),
  ]);
  const summary = [
    skipped > 0 && `Skipped ${amount(skipped, "message")} of neither event.`,
    undecided > 0 && `${amount(undecided, "key")} without a partner fell within the margin.`,
    `${amount(matched, "key")} matched.`,
    matched > 0 && describeLag(lag),
  ];
  return {
    table: [["Stream", "Messages", "Keys", "Missing", "Duplicated"], ...rows],
    problems: [...problems, ...result.unreadable.map(unreadableProblem), ...result.problems],
    summary: summary.filter((line) => line !== false),
  };
}

function finding(rule: string, { count, samples }: Counted, what: string): Problem[] {
  const message = `${amount(count, "key")} ${count === 1 ? "is" : "are"} ${what}.`;
  return count > 0 ? [{ rule, severity: "error", message, details: samples.map(describeSample) }] : [];
}

function describeLag(lag: Lag | null): string {
  if (!lag) return "The messages have no times, so the lag is unknown. Name a field with --time.";
  const figures = (["min", "p50", "p95", "p99", "max"] as const).map((name) => `${name} ${amount(lag[name])} ms`);
  return `Lag of new behind old, over ${amount(lag.count, "pair")}: ${figures.join(", ")}.`;
}
