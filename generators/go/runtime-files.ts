import { readdirSync } from "node:fs";
import type { PlannedFile } from "@eventwright/kit/generator";
import { assetPath, isTestFile, listAssets, readAsset } from "@eventwright/model/assets";
import { header, importDeclaration, runtimePath } from "./source-text.ts";

const runtime = "generators/go/runtime";
const ownImport = /"eventwright\/runtime\/(\w+)"/;

/** A package of the runtime with its files joined: a catalogue has a copy for each domain, and each file costs time. */
interface RuntimePackage {
  name: string;
  doc: string;
  imports: string[];
  body: string;
}

let cached: { goMod: string; goSum: string; packages: RuntimePackage[] } | undefined;

function readRuntime(): NonNullable<typeof cached> {
  cached ??= {
    goMod: readAsset(`${runtime}/go.mod`),
    goSum: readAsset(`${runtime}/go.sum`),
    packages: readdirSync(assetPath(runtime), { withFileTypes: true })
      .filter((entry) => entry.isDirectory() && !isTestFile(entry.name))
      .map(({ name }) => readPackage(name)),
  };
  return cached;
}

/** gofmt has laid the files out, so their parts can be found by pattern. */
function readPackage(name: string): RuntimePackage {
  const files = listAssets(`${runtime}/${name}`)
    .filter((file) => file.endsWith(".go"))
    .map((file) => readAsset(`${runtime}/${name}/${file}`));
  const start = /^((?:\/\/.*\n)*)package \w+\n(?:\nimport (\([^)]*\)|.*)\n)?/m;
  const parts = files.map((text) => {
    const { 0: matched, 1: doc = "", 2: imports = "", index } = start.exec(text) as RegExpExecArray;
    return { doc, imports: imports.match(/(?:[\w.]+ )?".*"/g) ?? [], body: text.slice(index + matched.length) };
  });
  return {
    name,
    doc: parts.map(({ doc }) => doc).join(""),
    imports: [...new Set(parts.flatMap(({ imports }) => imports))],
    body: parts.map(({ body }) => body).join(""),
  };
}

/** `go.mod`, `go.sum` and a copy of the runtime, so that a module depends on no module of ours. */
export function runtimeFiles(module: string): PlannedFile[] {
  const { goMod, goSum, packages } = readRuntime();
  const sources = packages.map(({ name, doc, imports, body }) => {
    const isStandard = (line: string): boolean => !ownImport.test(line) && !/"[^/]*\./.test(line);
    const others = imports
      .filter((line) => !isStandard(line))
      .map((line) => line.replace(ownImport, (_, target: string) => `"${module}/${runtimePath(target)}"`));
    const declaration = importDeclaration([imports.filter(isStandard), others]);
    const contents = `${header}\n\n${doc}package ${name}\n${declaration && `\n${declaration}\n`}${body}`;
    return { path: `${runtimePath(name)}/${name}.go`, contents };
  });
  return [
    { path: "go.mod", contents: goMod.replace(/^module .*/m, () => `module ${module}`) },
    { path: "go.sum", contents: goSum },
    ...sources,
  ];
}

/** The oldest release of Go that builds a generated module. */
export function goVersion(): string | undefined {
  return /^go (.*)/m.exec(readRuntime().goMod)?.[1];
}
