import type { SeenStore } from "./api.ts";

export const eventKey = (source: string, id: string): string => `${source.length}:${source}${id}`;

export function createMemoryStore(capacity = 10_000): SeenStore {
  const seen = new Set<string>();
  const ring: string[] = [];
  let oldest = 0;
  return {
    has: (source, id) => seen.has(eventKey(source, id)),
    add(source, id) {
      const key = eventKey(source, id);
      if (seen.has(key) || capacity < 1) return;
      seen.delete(ring[oldest] ?? "");
      // Joining copies the text. A slice of the message would keep all of the message alive.
      ring[oldest] = key.split("").join("");
      seen.add(ring[oldest] as string);
      oldest = (oldest + 1) % Math.floor(capacity);
    },
  };
}
