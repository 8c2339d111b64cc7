import { createLocator } from "@eventwright/catalogue/files/data-file";
import { compareProblems } from "@eventwright/catalogue/problem-list";
import type { Consumer } from "@eventwright/contracts/consumer";
import { stringifyJson } from "@eventwright/model/json";
import type { Origin } from "@eventwright/model/schema";
import type { CheckFinding } from "../result.ts";
import { audienceOf } from "./audience.ts";

/** A finding as a rule of the gate makes it: of one event version, and not yet given its line. */
export interface GateFinding extends Omit<CheckFinding, "file" | "line" | "column" | "consumers"> {
  origin: Origin;
  consumers?: string[];
}

const severityOrder = ["error", "warning", "note"];

/** Reports one change once, with all the events and consumers that it reaches. Errors come first. */
export function mergeFindings(root: string, findings: GateFinding[], consumers: Consumer[]): CheckFinding[] {
  const groups = new Map<string, GateFinding[]>();
  for (const finding of findings) {
    const key = mergeKey(finding);
    const group = groups.get(key) ?? [];
    groups.set(key, group);
    group.push(finding);
  }
  const locate = createLocator(root);
  const merged = [...groups.values()].map((group): CheckFinding => {
    const shown = withShortestPayload(group);
    const { origin, rule, severity, ...first } = shown;
    const audience = audienceOf(group, consumers);
    const details = [...(first.details ?? []), ...audience.lines];
    const waivers = new Map(
      [shown, ...group].flatMap((one) => one.waivers ?? []).map((one) => [JSON.stringify(one), one]),
    );
    return {
      rule,
      severity,
      ...locate(origin),
      ...first,
      events: [...new Set(group.flatMap(({ events }) => events))],
      consumers: audience.names,
      ...(details.length > 0 && { details }),
      ...(waivers.size > 0 && { waivers: [...waivers.values()] }),
    };
  });
  // A waived break goes before the other findings of its severity.
  const rank = ({ severity, waived }: CheckFinding): number => 2 * severityOrder.indexOf(severity) + (waived ? 0 : 1);
  return merged.sort((a, b) => rank(a) - rank(b) || compareProblems(a, b));
}

function withShortestPayload(group: GateFinding[]): GateFinding {
  const lengths = group.map(({ counterexample }) => (counterexample ? stringifyJson(counterexample).length : Infinity));
  return group[lengths.indexOf(Math.min(...lengths))] as GateFinding;
}

/** A finding of the comparison, which has a direction, is worded anew for each event. Its origin identifies it. */
function mergeKey({ rule, severity, origin, direction, message, waived }: GateFinding): string {
  return JSON.stringify([rule, severity, origin.file, origin.pointer, direction ? "" : message, waived?.reason]);
}
