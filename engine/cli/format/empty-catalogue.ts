import type { Catalogue } from "@eventwright/model/catalogue";

/** Schemas in another layout are passed over, so an empty catalogue must not look like a healthy one. */
export function emptyCatalogueLines({ events }: Catalogue): string[] {
  if (events.length > 0) return [];
  return ["The catalogue has no events. Add one with `eventwright new`, or adopt files with `eventwright import`."];
}
