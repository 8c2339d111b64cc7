import { nameTypes } from "@eventwright/kit/shapes/names";
import type { Type } from "@eventwright/kit/shapes/shape";
import { typeOfDefinition } from "@eventwright/kit/shapes/types";
import { typesIn } from "@eventwright/kit/shapes/walk";
import { type SharedGroup, sharedGroupOf } from "../shared-groups.ts";
import { type GoType, isDefined } from "./classify.ts";
import type { Declaration } from "./declaration.ts";
import { defineType } from "./declare.ts";
import { assignNames, claimName, withInitialisms } from "./identifiers.ts";
import { Uses } from "./uses.ts";

/** The shared packages that one package refers to, by the names that it gives them. */
export class SharedImports {
  readonly groups: Map<string, SharedGroup> = new Map();

  /** The type as its shared package exports it, if one does. */
  find(type: Type): GoType | undefined {
    const group = sharedGroupOf(type.place.owner);
    const exported = group && exportsOf(group).get(type);
    if (!group || !exported) return undefined;
    const isFree = (this.groups.get(group.packageName) ?? group) === group;
    const name = isFree ? group.packageName : group.packageName + group.path.slice(-8);
    this.groups.set(name, group);
    return { type: `${name}.${exported.type}`, code: `${name}.${exported.code}` };
  }
}

export interface GoPackage {
  declarations: Declaration[];
  imports: SharedImports;
}

export function sharedPackage(group: SharedGroup): GoPackage {
  const exported = exportsOf(group);
  const imports = new SharedImports();
  const uses = new Uses((type) => exported.get(type) ?? imports.find(type));
  const declarations = [...exported].map(([type, { type: name, code }]) => defineType(type, name, code, uses));
  return { declarations, imports };
}

const exportCache = new WeakMap<SharedGroup, Map<Type, GoType>>();

/**
 * The defined types that the group's definitions need. If one of those belongs to another group and is not exported
 * there, a copy here would be a type that no event can name. So the group exports none, and each event declares its own.
 */
function exportsOf(group: SharedGroup): Map<Type, GoType> {
  let exported = exportCache.get(group);
  if (!exported) {
    const reached = new Set(group.definitions.map(typeOfDefinition));
    for (const type of reached) {
      for (const next of typesIn(type.shape)) if (!isExportedElsewhere(next, group)) reached.add(next);
    }
    const defined = [...reached].filter(isDefined);
    const isComplete = defined.every(({ place }) => sharedGroupOf(place.owner) === group);
    const named = [...nameTypes(isComplete ? defined : [], ({ nameCandidates }) => nameCandidates[0] as string)];
    const taken = new Set<string>();
    const names = assignNames(
      named.map(([, name]) => claimName(withInitialisms(name), "Type", name)),
      taken,
    );
    const coders = assignNames(
      names.map((name) => claimName(`Code${name}`, "Func")),
      taken,
    );
    exported = new Map(
      named.map(([type], index) => [type, { type: names[index] as string, code: coders[index] as string }]),
    );
    exportCache.set(group, exported);
  }
  return exported;
}

function isExportedElsewhere(type: Type, group: SharedGroup): boolean {
  const home = sharedGroupOf(type.place.owner);
  return home !== undefined && home !== group && exportsOf(home).has(type);
}
