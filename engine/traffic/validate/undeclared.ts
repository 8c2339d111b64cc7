import { appendPointer } from "@eventwright/model/pointer";
import type { Fields } from "../messages/message.ts";
import type { Place } from "./place.ts";

/** Called with a field's pointer, in which `*` stands for any item or key of a map, and with its value. */
export type OnUndeclared = (pointer: string, value: unknown) => void;

/** Whether a key reads like a name that a programmer chose, and not like an id, an address or other data. */
export function isFieldName(key: string): boolean {
  return /^[\p{L}_$@][\p{L}\d_$-]{0,47}$/u.test(key) && !/\d{4}|(?:\d\D+){2}\d/.test(key);
}

/** Finds the properties that the schema does not declare, in objects where it declares some. */
export function findUndeclared(place: Place, value: object, showValues: boolean, found: OnUndeclared): void {
  if (Array.isArray(value)) {
    const { member } = place;
    if (member.isOpaque) return;
    for (const item of value)
      if (typeof item === "object" && item !== null) findUndeclared(member, item, showValues, found);
    return;
  }
  const { fields } = place;
  for (const key in value) {
    const inner = (value as Fields)[key];
    const field = fields.get(key);
    if (!field && !place.takesAsData(key)) {
      found(appendPointer(place.pointer, showValues || isFieldName(key) ? key.slice(0, 200) : "*"), inner);
    } else if (typeof inner === "object" && inner !== null) {
      const next = field ?? place.member;
      if (!next.isOpaque) findUndeclared(next, inner, showValues, found);
    }
  }
}
