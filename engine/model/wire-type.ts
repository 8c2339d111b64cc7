/**
 * A wire type without its version: `orders.created.v2` and `orders.created.v3` are one family. The plain envelope may
 * name an event by its family and `event_version`. The generated routers apply the same rule.
 */
export function wireFamily(type: string): string {
  return type.replace(/[._:/-][vV]\d+([._:/-]|$)|(?:[._:/@-]|V)\d+$/, "$1");
}
