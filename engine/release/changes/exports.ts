import type { ExportedNames } from "@eventwright/kit/generator";
import type { Config, Domain, EventVersion, Target } from "@eventwright/model/catalogue";
import { getKey } from "@eventwright/model/json";

/** By target. */
export type Exports = Record<string, ExportedNames>;

const known = new WeakMap<EventVersion, Exports>();

export async function exportsOf(event: EventVersion, domain: Domain, config: Config): Promise<Exports> {
  let exports = known.get(event);
  if (exports) return exports;
  const { targets } = await import("@eventwright/generate/targets");
  exports = {};
  for (const [target, { generator }] of Object.entries(targets)) {
    if (!config.targets.includes(target as Target)) continue;
    if (generator.exportedNames) exports[target] = await generator.exportedNames(event, domain, config);
  }
  known.set(event, exports);
  return exports;
}

export interface ExportChange {
  target: string;
  removed: string[];
  changed: string[];
  added: string[];
}

/** A target that only one side has is new or switched off, and says nothing about this event. */
export function compareExports(before: Exports, after: Exports): ExportChange[] {
  return Object.entries(after).flatMap(([target, names]) => {
    const old = getKey(before, target);
    if (!old) return [];
    return {
      target,
      removed: outermost(Object.keys(old).filter((name) => !Object.hasOwn(names, name))),
      changed: outermost(Object.keys(old).filter((name) => Object.hasOwn(names, name) && names[name] !== old[name])),
      added: outermost(Object.keys(names).filter((name) => !Object.hasOwn(old, name))),
    };
  });
}

/** A type that comes or goes takes its members with it, so naming it is enough. */
function outermost(names: string[]): string[] {
  const all = new Set(names);
  return names.filter((name) => ![...name.matchAll(/[.[ ]/g)].some(({ index }) => all.has(name.slice(0, index))));
}
