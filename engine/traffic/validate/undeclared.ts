import { appendPointer } from "@eventwright/model/pointer";
import type { Fields } from "../messages/message.ts";
import type { Place } from "./place.ts";

/** Called with a field's pointer, in which `*` stands for any item or key of a map, and with its value. */
export type OnUndeclared = (pointer: string, value: unknown) => void;

/** Whether a key reads like a name that a programmer chose, and not like an id, an address or other data. */
export function isFieldName(key: string): boolean {
  return /^[\p{L}_$@][\p{L}\d_$-]{0,47}$/u.test(key) && !/\d{4}|(?:\d\D+){2}\d/.test(key);
}

type Visit = (value: object) => void;

/** Makes a function that finds the properties that the schema does not declare, in objects where it declares some. */
export function undeclaredFinder(root: Place, showValues: boolean, found: OnUndeclared): Visit {
  const visits = new Map<Place, Visit>();

  /** Compiled when a value first reaches it, since a schema may be large or recursive. */
  function lazyVisit(place: Place): Visit {
    let visit: Visit | undefined;
    return (value) => {
      visit ??= visits.get(place) ?? compileVisit(place);
      visit(value);
    };
  }

  function compileVisit(place: Place): Visit {
    const visitMember = place.member.isOpaque ? undefined : lazyVisit(place.member);
    const visitOthers: Visit = (value) => {
      if (Array.isArray(value)) {
        if (visitMember) for (const item of value) if (isContainer(item)) visitMember(item);
        return;
      }
      for (const key in value) {
        if (place.declares(key)) continue;
        const inner = (value as Fields)[key];
        if (!place.takesAsData(key)) found(appendPointer(place.pointer, shownKey(key)), inner);
        else if (isContainer(inner)) visitMember?.(inner);
      }
    };
    const fieldVisits = [...place.fields.values()].map(lazyVisit);
    const visit: Visit = new Function("fieldVisits", "visitOthers", visitSource(place))(fieldVisits, visitOthers);
    visits.set(place, visit);
    return visit;
  }

  const shownKey = (key: string): string => (showValues || isFieldName(key) ? key.slice(0, 200) : "*");
  return lazyVisit(root);
}

function isContainer(value: unknown): value is object {
  return typeof value === "object" && value !== null;
}

/** Reading each declared field by name and counting the keys is several times quicker than looking up every key. */
function visitSource({ fields }: Place): string {
  const steps = [...fields].map(([name, { isOpaque }], index) => {
    const key = JSON.stringify(name);
    const isPresent = name in Object.prototype ? `Object.hasOwn(value, ${key})` : `value[${key}] !== undefined`;
    const descend = `if (typeof value[${key}] === "object" && value[${key}] !== null) fieldVisits[${index}](value[${key}]);`;
    return `if (${isPresent}) { others--; ${isOpaque ? "" : descend} }`;
  });
  return `return (value) => {
    if (Array.isArray(value)) return visitOthers(value);
    let others = 0;
    for (const key in value) others++;
    ${steps.join("\n")}
    if (others > 0) visitOthers(value);
  };`;
}
