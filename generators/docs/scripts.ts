import type { PlannedFile } from "@eventwright/kit/generator";
import { assetPath, readAsset } from "@eventwright/model/assets";
import type { Config, Domain } from "@eventwright/model/catalogue";
import { planValidators } from "@eventwright/validators/plan";
import { build } from "esbuild";
import { validatorsPath } from "./paths.ts";

const runtime = "generators/docs/runtime";

/** The site's own script, style sheet and icon. */
export async function assetFiles(): Promise<PlannedFile[]> {
  const { outputFiles } = await build({
    entryPoints: [assetPath(`${runtime}/browser/main.ts`), assetPath(`${runtime}/styles/main.css`)],
    outdir: "assets",
    bundle: true,
    minify: true,
    target: "es2022",
    tsconfigRaw: {},
    write: false,
  });
  return [
    ...outputFiles.map(({ path, text }) => ({ path: `assets/site.${path.split(".").at(-1)}`, contents: text })),
    { path: "assets/icon.svg", contents: readAsset(`${runtime}/icon.svg`) },
  ];
}

/** The very modules that the domain's npm package ships. A page imports its own when a payload is pasted. */
export async function validatorFiles(domain: Domain, config: Config): Promise<PlannedFile[]> {
  const files: PlannedFile[] = [];
  for (const job of planValidators(domain, config)) files.push(...(await job.render()));
  return files
    .filter(({ path }) => path.endsWith(".js"))
    .map(({ path, contents }) => ({ path: `${validatorsPath(domain.name)}/${path}`, contents }));
}
