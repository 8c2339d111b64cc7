import type { PlannedFile } from "@eventwright/kit/generator";
import { readAsset } from "@eventwright/model/assets";
import { declarationFiles, sourceFile } from "./source.ts";

let compiledRuntime: Promise<string> | undefined;

/** What the events of a package share, and the package's root entry point. The same in every package. */
export async function runtimeFiles(): Promise<PlannedFile[]> {
  compiledRuntime ??= compileRuntime();
  const runtime = await compiledRuntime;
  // The runtime imports nothing, and esbuild gathers its exports in one closing statement.
  const commonJs = `"use strict";\n\n${runtime.replace(/^export \{/m, "module.exports = {")}`;
  return [
    sourceFile("_internal/payload.js", runtime),
    sourceFile("_internal/payload.cjs", commonJs),
    sourceFile("index.js", 'export { ValidationError } from "./_internal/payload.js";'),
    sourceFile(
      "index.cjs",
      '"use strict";\n\nexports.ValidationError = require("./_internal/payload.cjs").ValidationError;',
    ),
    ...declarationFiles("", readAsset("generators/typescript/runtime/api.ts")),
  ];
}

async function compileRuntime(): Promise<string> {
  const { transform } = await import("esbuild");
  const source = readAsset("generators/typescript/runtime/payload.ts");
  const { code } = await transform(source, { loader: "ts", format: "esm", target: "es2020" });
  return code.replace(/^(?=(?:class|function|export|Object)\b)/gm, "\n");
}
