import type { Event, EventDefinition } from "./api.ts";

type Definition = EventDefinition<unknown>;

export interface Upcaster {
  to: Definition;
  convert(data: unknown): unknown;
}

/** What becomes of one event version: its upcasters in order, then a handler. */
export interface Route {
  definition: Definition;
  upcasters: Upcaster[];
  handle(event: Event<unknown>): unknown;
}

interface Entry {
  definition: Definition;
  handle?: Route["handle"];
  upcaster?: Upcaster;
}

/** A wire type without its version: `orders.created.v2` and `orders.created.v3` are one family. */
export function familyOf(type: string): string {
  return type.replace(/[._:/-][vV]\d+([._:/-]|$)|(?:[._:/@-]|V)\d+$/, "$1");
}

export class Routes {
  readonly #byType = new Map<string, Entry>();
  readonly #byFamily = new Map<string, Entry[]>();

  set<Part extends "handle" | "upcaster">(definition: Definition, part: Part, value: Entry[Part]): void {
    const { eventType } = definition;
    let entry = this.#byType.get(eventType);
    if (!entry) {
      entry = { definition };
      this.#byType.set(eventType, entry);
      this.#byFamily.set(familyOf(eventType), [...(this.#byFamily.get(familyOf(eventType)) ?? []), entry]);
    }
    if (entry[part]) throw new Error(`${eventType} already has ${part === "handle" ? "a handler" : "an upcaster"}.`);
    entry[part] = value;
  }

  /** Only the plain form has a `version`, and with one its type may be the family. */
  find(type: string, version?: number): Route | "unknown-type" | "unsupported-version" {
    const exact = this.#byType.get(type);
    const candidates = [...(exact ? [exact] : []), ...(this.#byFamily.get(type) ?? [])];
    const first =
      version === undefined ? exact : candidates.find(({ definition }) => definition.eventVersion === version);
    if (!first)
      return candidates.length > 0 || this.#byFamily.has(familyOf(type)) ? "unsupported-version" : "unknown-type";

    const upcasters: Upcaster[] = [];
    let entry: Entry | undefined = first;
    while (entry?.upcaster && !entry.handle && !upcasters.includes(entry.upcaster)) {
      upcasters.push(entry.upcaster);
      entry = this.#byType.get(entry.upcaster.to.eventType);
    }
    return entry?.handle ? { definition: first.definition, upcasters, handle: entry.handle } : "unsupported-version";
  }
}
