import { posix } from "node:path";
import type { PlannedFile } from "@eventwright/kit/generator";
import { readAsset } from "@eventwright/model/assets";
import { formatFunction, formatFunctionName } from "./formats.ts";
import { formatsPath, helpersPath, idnaPath } from "./layout.ts";
import { moduleFiles } from "./module-files.ts";

const rendered = new Map<string, Promise<PlannedFile[]>>();

/** A file of `runtime/` as JavaScript. Every domain gets the same, so it is made once a thread. */
export function renderRuntime(path: string): Promise<PlannedFile[]> {
  const files = rendered.get(path) ?? stripTypes(path);
  rendered.set(path, files);
  return files;
}

async function stripTypes(path: string): Promise<PlannedFile[]> {
  const { transform } = await import("esbuild");
  const source = readAsset(`generators/validators/runtime/${posix.basename(path)}.ts`);
  const { code } = await transform(source, { loader: "ts", target: "es2022" });
  const functions = [...code.matchAll(/^export function (\w+)/gm)].map(([, name]) => name as string);
  const imports = [...code.matchAll(/^import \{ (.+) \} from "\.\/(.+)\.ts";\n/gm)].map(([, names = "", file]) => ({
    path: `${posix.dirname(path)}/${file}`,
    names: names.split(", ").map((name): [string] => [name]),
  }));
  const body = code.replace(/^import .*\n|^export /gm, "").replace(/^\}\n(?=.)/gm, "}\n\n");
  return moduleFiles({ path, imports, body, functions });
}

export function renderFormats(formats: string[]): PlannedFile[] {
  const body = formats.map(formatFunction).join("\n");
  const ifUsed = (name: string): [string][] => (body.includes(name) ? [[name]] : []);
  const imports = [
    { path: helpersPath, names: ifUsed("hasPossibleSecond") },
    { path: idnaPath, names: ifUsed("hasValidALabels") },
  ];
  return moduleFiles({ path: formatsPath, imports, body, functions: formats.map(formatFunctionName) });
}
