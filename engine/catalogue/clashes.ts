import { type Config, type EventVersion, eventLabel } from "@eventwright/model/catalogue";
import { goEvent } from "@eventwright/model/layout";
import type { Origin } from "@eventwright/model/schema";
import { closest } from "@eventwright/model/text";
import type { ProblemList } from "./problem-list.ts";

export interface PlacedEvent {
  event: EventVersion;
  /** Where its wire type was set. */
  typeOrigin: Origin;
}

/** Checks what only shows across events: wire types and package names are unique, and successors exist. */
export function checkAcrossEvents(events: PlacedEvent[], config: Config, problems: ProblemList): void {
  const byType = new Map<string, PlacedEvent>();
  const byPackage = new Map<string, EventVersion>();
  const labels = new Set(events.map(({ event }) => eventLabel(event)));
  for (const placed of events) {
    const { event, typeOrigin } = placed;
    const sameType = byType.get(event.type);
    if (sameType) {
      const other = `${eventLabel(sameType.event)} (${problems.place(sameType.typeOrigin)})`;
      const message = `${eventLabel(event)} and ${other} have one wire type, "${event.type}".`;
      const fix =
        sameType.event.id === event.id
          ? `Put {version} in the type, or set versions.v${event.version}.type in event.yaml.`
          : 'Set another "type" in the event.yaml of one of them.';
      problems.add(typeOrigin, "duplicate-wire-type", message, fix);
    } else {
      byType.set(event.type, placed);
    }

    const goPackage = goEvent(config, { name: event.domain, version: "0" }, event);
    const samePackage = byPackage.get(goPackage.import);
    if (samePackage) {
      const message = `This event and ${samePackage.schemaFile} would both be the Go package ${goPackage.path}.`;
      problems.addForPath(event.schemaFile, "duplicate-package", message, "Rename the folder of one of them.");
    } else {
      byPackage.set(goPackage.import, event);
    }

    if (event.successor && (!labels.has(event.successor) || event.successor === eventLabel(event))) {
      const origin = { file: event.metadataFile as string, pointer: `/versions/v${event.version}/successor` };
      const meant = closest(
        event.successor,
        [...labels].filter((label) => label !== eventLabel(event)),
      );
      const fix = meant ? `Did you mean ${meant}?` : "Add that version first, or name another.";
      problems.add(
        origin,
        "invalid-metadata",
        `The successor ${event.successor} is no other version in the catalogue.`,
        fix,
      );
    }
  }
}
