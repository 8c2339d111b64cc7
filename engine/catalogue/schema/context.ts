import type { Definition, Schema } from "@eventwright/model/schema";
import type { ProblemList } from "../problem-list.ts";
import type { Resource, Target } from "./document.ts";

/** Which schema each dynamic anchor stands for: the outermost on the way here. */
export type DynamicScope = ReadonlyMap<string, Target>;

export interface NormaliseContext {
  problems: ProblemList;
  normalise(target: Target, scope: DynamicScope): Schema;
  link(keyword: string, reference: string, from: Target, scope: DynamicScope): Definition | undefined;
  /** Takes a member of `$defs`, so that it is checked even if nothing refers to it. */
  declare(target: Target): void;
}

export function enterResource(scope: DynamicScope, resource: Resource): DynamicScope {
  return resource.dynamicAnchors.size === 0 ? scope : new Map([...resource.dynamicAnchors, ...scope]);
}
