import type { EventVersion } from "@eventwright/model/catalogue";
import { wireFamily } from "@eventwright/model/wire-type";
import { Place } from "../validate/place.ts";
import type { Message } from "./message.ts";
import type { ReadSettings } from "./read-messages.ts";

type Named = Pick<Message, "type" | "version">;

/** Finds the event version that an envelope names. */
export class Routes {
  readonly #byType: Map<string, EventVersion>;
  readonly #byFamily = new Map<string, EventVersion[]>();

  constructor(events: EventVersion[]) {
    this.#byType = new Map(events.map((event) => [event.type, event]));
    for (const event of events) {
      const family = wireFamily(event.type);
      this.#byFamily.set(family, [...(this.#byFamily.get(family) ?? []), event]);
    }
  }

  find({ type, version }: Named): EventVersion | undefined {
    if (type === undefined) return undefined;
    const named = this.#byType.get(type);
    // A first version's wire type may be the family's own name, and then `event_version` decides.
    if (named && (version === undefined || named.version === version)) return named;
    const family = this.#byFamily.get(type);
    return family ? family.find((event) => event.version === version) : named;
  }

  /** The versions that the catalogue has of the event that a wire type seems to name. */
  relatives(type: string): EventVersion[] {
    return this.#byFamily.get(wireFamily(type)) ?? [];
  }

  /** How to tell envelopes from payloads, given the event that the user expects. */
  readSettings(expected?: EventVersion): ReadSettings {
    const knows = (type: string): boolean => this.#byType.has(type) || this.#byFamily.has(wireFamily(type));
    if (!expected) return { knows };
    const root = Place.of(expected.graph);
    return { knows, declares: (field) => root.declares(field), expectsArray: root.isOnlyArray };
  }
}

/** The wire type that an envelope stands for, in or out of the catalogue. */
export function wireTypeOf({ type = "", version }: Named): string {
  if (version === undefined || wireFamily(type) !== type) return type;
  return `${type}.v${Number.isNaN(version) ? "?" : version}`;
}
