import type { EventVersion } from "@eventwright/model/catalogue";
import { snakeName } from "../identifiers.ts";
import type { ReservedNames } from "../types/declarations.ts";

const keywords =
  `False None True and as assert async await break class continue def del elif else except finally for from
  global if import in is lambda nonlocal not or pass raise return try while with yield`.split(/\s+/);

/** What a generated module or class refers to, and an attribute or type of that name would hide. */
const used = `Any Enum Event Model ValidationError additional_properties bool dict field float int list mro str`.split(
  " ",
);

export const reservedNames: ReservedNames = new Set([...keywords, ...used]);

export function servicePackage({ service }: EventVersion): string {
  const name = snakeName(service);
  return keywords.includes(name) ? `${name}_` : name;
}
