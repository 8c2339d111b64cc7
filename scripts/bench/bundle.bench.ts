import { posix } from "node:path";
import { gzipSync } from "node:zlib";
import { loadCatalogue } from "@eventwright/catalogue/load-catalogue";
import { generatePackages } from "@eventwright/generate/generate";
import { npmPackage, typescriptEvent } from "@eventwright/model/layout";
import { build } from "esbuild";
import { dataPath, type Figure } from "./measure.ts";

/** Bundles each event of the octokit catalogue alone, and looks at which modules went in. */
export default async function bundleBenchmark(scratch: string): Promise<Figure[]> {
  // Only the output needs a writable place.
  const catalogue = { ...loadCatalogue(dataPath("catalogues/octokit")), root: scratch };
  await generatePackages(catalogue, { targets: ["typescript"] });

  const { config, events } = catalogue;
  const folders = events.map((event) =>
    posix.join(npmPackage(config, event.domain).directory, typescriptEvent(config, event.domain, event).path),
  );
  const { metafile, outputFiles } = await build({
    absWorkingDir: scratch,
    entryPoints: folders.map((folder) => `./${folder}/index.js`),
    outdir: "bundles",
    bundle: true,
    minify: true,
    format: "esm",
    metafile: true,
    write: false,
  });

  const mixed = Object.values(metafile.outputs).filter(({ inputs }) => {
    const held = new Set(Object.keys(inputs).map((input) => posix.dirname(input)));
    return folders.filter((folder) => held.has(folder)).length !== 1;
  });
  const sizes = outputFiles.map(({ contents }) => gzipSync(contents).length).sort((a, b) => a - b);
  const kilobytes = (bytes = 0): string => `${(bytes / 1000).toFixed(1)} kB`;
  const size = `median ${kilobytes(sizes[sizes.length >> 1])}, largest ${kilobytes(sizes.at(-1))}, minified and gzipped`;
  return [
    {
      work: "Bundling one event, for each of octokit",
      result: `${mixed.length} of ${sizes.length} hold another event's code; ${size}`,
      target: "holds no other event's code",
      met: mixed.length === 0,
    },
  ];
}
