import type { PlannedFile } from "@eventwright/kit/generator";
import { assetPath, readAsset } from "@eventwright/model/assets";
import { declarationFiles, sourceFile } from "./source.ts";

const runtime = "generators/typescript/runtime";

let compiled: Promise<PlannedFile[][]> | undefined;

/** What the events of a package share, its root entry point and `./events`. The same in every package. */
export async function runtimeFiles(): Promise<PlannedFile[]> {
  compiled ??= Promise.all([
    compileModule("payload.ts", "_internal/payload"),
    compileModule("prune.ts", "_internal/prune"),
    compileModule("events/index.ts", "events/index"),
  ]);
  return [
    ...(await compiled).flat(),
    sourceFile("index.js", 'export { ValidationError } from "./_internal/payload.js";'),
    sourceFile(
      "index.cjs",
      '"use strict";\n\nexports.ValidationError = require("./_internal/payload.cjs").ValidationError;',
    ),
    ...declarationFiles("", readAsset(`${runtime}/api.ts`)),
    ...declarationFiles("events/", readAsset(`${runtime}/events/api.ts`)),
  ];
}

/** One module of the runtime with all that it imports, as ESM and as CommonJS. */
async function compileModule(entry: string, path: string): Promise<PlannedFile[]> {
  const { build } = await import("esbuild");
  const { outputFiles } = await build({
    entryPoints: [entry],
    // Wherever the tool is installed, and whatever tsconfig.json lies above it, the output is the same.
    absWorkingDir: assetPath(runtime),
    tsconfigRaw: {},
    bundle: true,
    format: "esm",
    target: "es2022",
    write: false,
  });
  const code = (outputFiles[0]?.text ?? "").replace(
    /(?<=[};]\n)(?=(?:class|(?:async )?function|export|Object)\b)/g,
    "\n",
  );
  // A bundle imports nothing, and esbuild gathers its exports in one closing statement.
  const commonJs = `"use strict";\n\n${code.replace(/^export \{/m, "module.exports = {")}`;
  return [sourceFile(`${path}.js`, code), sourceFile(`${path}.cjs`, commonJs)];
}
