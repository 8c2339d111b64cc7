import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Catalogue } from "@eventwright/model/catalogue";
import { goModule } from "@eventwright/model/layout";

/** `-trimpath` lets temporary folders share the build cache. */
export const goEnvironment: NodeJS.ProcessEnv = { ...process.env, GOFLAGS: "-trimpath -buildvcs=false", GOWORK: "off" };

/** Makes a folder the module of a program that imports a catalogue's generated modules. */
export function writeConsumerModule(folder: string, { root, config, domains }: Catalogue): void {
  const modules = domains.map((domain) => goModule(config, domain));
  const generated = (file: string): string => readFileSync(join(root, modules[0]?.directory ?? "", file), "utf8");
  const lines = modules.flatMap(({ name, directory }) => [
    `require ${name} v${/\/v(\d+)$/.exec(name)?.[1] ?? 0}.0.0`,
    `replace ${name} => ${JSON.stringify(join(root, directory))}`,
  ]);
  const goMod = generated("go.mod").replace(/^module .*/m, "module consumer");
  writeFileSync(join(folder, "go.mod"), `${goMod}\n${lines.join("\n")}\n`);
  writeFileSync(join(folder, "go.sum"), generated("go.sum"));
}
