import { consumerLabel, consumersOf } from "@eventwright/contracts/check-contracts";
import type { Consumer } from "@eventwright/contracts/consumer";
import type { GateFinding } from "./finding.ts";

/** Whom one change touches, from its findings in each event that it reaches: their pointers differ. */
export function audienceOf(group: GateFinding[], consumers: Consumer[]): { names: string[]; lines: string[] } {
  const [first] = group as [GateFinding];
  // An unmet contract names its own consumer.
  if (first.consumers) return { names: first.consumers, lines: [] };
  const found = group.map((finding) => consumersOf(consumers, finding));
  const touched = consumers.filter((consumer) => found.some((one) => one.touched.includes(consumer)));
  const others = consumers.filter(
    (consumer) => !touched.includes(consumer) && found.some((one) => one.others.includes(consumer)),
  );
  const line = (lead: string, listed: Consumer[]): string[] =>
    listed.length > 0 ? [`${lead}: ${listed.map(consumerLabel).join(", ")}`] : [];
  return {
    names: touched.map(({ name }) => name),
    lines: [...line("Read by", touched), ...(first.severity === "note" ? [] : line("Also receive this event", others))],
  };
}
