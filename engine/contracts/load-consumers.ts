import { join } from "node:path";
import { ProblemList } from "@eventwright/catalogue/problem-list";
import { readSettings } from "@eventwright/catalogue/settings/settings-file";
import { type Catalogue, type EventVersion, eventLabel } from "@eventwright/model/catalogue";
import { consumersDirectory } from "@eventwright/model/layout";
import { appendPointer, pointerSegments } from "@eventwright/model/pointer";
import type { JsonType } from "@eventwright/model/schema";
import { compareText } from "@eventwright/model/text";
import { wireFamily } from "@eventwright/model/wire-type";
import { globSync } from "glob";
import type { Consumer, EventUse, FieldUse } from "./consumer.ts";
import { readPact } from "./pact.ts";

type WrittenField = string | Record<string, JsonType | JsonType[]>;

interface WrittenConsumer {
  owner?: string;
  reads?: { event: string; fields?: WrittenField[] }[];
}

/** The consumers in `schemas/_consumers/`, by name. Throws an `InputError` for files that cannot be read. */
export function loadConsumers({ root, events }: Catalogue): Consumer[] {
  const problems = new ProblemList(root);
  const consumers = new Map<string, Consumer>();
  const files = globSync("**/*.{yaml,yml,json}", { cwd: join(root, consumersDirectory), nodir: true, posix: true });
  for (const path of files.sort(compareText)) {
    const file = `${consumersDirectory}/${path}`;
    const name = path.replace(/(?:\.pact)?\.\w+$/, "");
    const consumer = consumers.get(name) ?? { name, uses: [] };
    consumers.set(name, consumer);
    if (path.endsWith(".json")) {
      consumer.uses.push(...readPact(root, file, problems));
    } else {
      const { owner, reads = [] } = readSettings<WrittenConsumer>(root, file, "consumer", problems) ?? {};
      consumer.owner ??= owner;
      consumer.uses.push(
        ...reads.map(({ event, fields = [] }, index) => declaredUse(event, fields, file, `/reads/${index}`)),
      );
    }
  }
  problems.throwIfAny();

  const find = eventFinder(events);
  for (const { uses } of consumers.values()) for (const use of uses) use.event = find(use);
  return [...consumers.values()];
}

function declaredUse(name: string, fields: WrittenField[], file: string, pointer: string): EventUse {
  const uses = fields.flatMap((field, index): FieldUse[] => {
    const origin = { file, pointer: appendPointer(pointer, "fields", index) };
    if (typeof field === "string") return [{ path: pathOf(field), origin }];
    return Object.entries(field).map(([written, types]) => ({ path: pathOf(written), types: [types].flat(), origin }));
  });
  return { name, fields: uses, origin: { file, pointer: `${pointer}/event` } };
}

/** `items[].sku`, or the JSON pointer that the gate would print. */
function pathOf(written: string): string[] {
  return written.startsWith("/")
    ? pointerSegments(written)
    : written
        .replace(/\[\*?\]/g, ".*")
        .replace(/^\./, "")
        .split(".");
}

function eventFinder(events: EventVersion[]): (use: EventUse) => EventVersion | undefined {
  const byName = new Map<string, EventVersion>();
  for (const event of events) byName.set(`${wireFamily(event.type)} ${event.version}`, event);
  for (const event of events) {
    for (const name of [eventLabel(event), event.type, `${event.type} ${event.version}`]) byName.set(name, event);
  }
  return ({ name, version }) => byName.get(version === undefined ? name : `${name} ${version}`);
}
