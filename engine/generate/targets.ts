import { goGenerator } from "@eventwright/go/generator";
import type { Generator, PackagePlan } from "@eventwright/kit/generator";
import type { Catalogue, Target } from "@eventwright/model/catalogue";
import { pythonGenerator } from "@eventwright/models/python/generator";
import { rubyGenerator } from "@eventwright/models/ruby/generator";
import { typescriptGenerator } from "@eventwright/typescript/generator";

export type { Target };

/** Each target's generator, and the folder that holds its packages, one a domain. */
export const targets: Record<Target, { generator: Generator; directory: string }> = {
  typescript: { generator: typescriptGenerator, directory: "packages/ts" },
  go: { generator: goGenerator, directory: "packages/go" },
  python: { generator: pythonGenerator, directory: "packages/python" },
  ruby: { generator: rubyGenerator, directory: "packages/ruby" },
};

/** A part of the output. What it leaves out is neither written nor removed. */
export interface Selection {
  domains?: string[];
  targets?: Target[];
}

export function selectedTargets(selection: Selection): Target[] {
  return (Object.keys(targets) as Target[]).filter((target) => selection.targets?.includes(target) ?? true);
}

/** A target that the config leaves out gets no plan, so what it once generated is removed. */
export function planPackages({ domains, config }: Catalogue, selection: Selection): PackagePlan[] {
  const selected = domains.filter(({ name }) => selection.domains?.includes(name) ?? true);
  const enabled = selectedTargets(selection).filter((target) => config.targets.includes(target));
  return enabled.flatMap((target) => selected.map((domain) => targets[target].generator.plan(domain, config)));
}
