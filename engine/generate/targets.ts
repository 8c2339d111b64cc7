import { goGenerator } from "@eventwright/go/generator";
import type { Generator, PackagePlan } from "@eventwright/kit/generator";
import type { Catalogue } from "@eventwright/model/catalogue";
import { typescriptGenerator } from "@eventwright/typescript/generator";

export type Target = "typescript" | "go";

/** Each target's generator, and the folder that holds its packages, one a domain. */
export const targets: Record<Target, { generator: Generator; directory: string }> = {
  typescript: { generator: typescriptGenerator, directory: "packages/ts" },
  go: { generator: goGenerator, directory: "packages/go" },
};

/** A part of the output. What it leaves out is neither written nor removed. */
export interface Selection {
  domains?: string[];
  targets?: Target[];
}

export function selectedTargets(selection: Selection): Target[] {
  return (Object.keys(targets) as Target[]).filter((target) => selection.targets?.includes(target) ?? true);
}

export function planPackages({ domains, config }: Catalogue, selection: Selection): PackagePlan[] {
  const selected = domains.filter(({ name }) => selection.domains?.includes(name) ?? true);
  return selectedTargets(selection).flatMap((target) =>
    selected.map((domain) => targets[target].generator.plan(domain, config)),
  );
}
