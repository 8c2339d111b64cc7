import { execFileSync, spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { buildSync } from "esbuild";
import { copyCatalogue } from "./copy-catalogue.ts";
import { type Benchmark, type Figure, interleave, millisecondsOf, printPeakMemory, speedUp } from "./measure.ts";
import { writeSyntheticCatalogue } from "./synthetic-catalogue.ts";

const node = (...args: string[]): string => execFileSync(process.execPath, args, { encoding: "utf8" });
const generateArgs = (root: string): string[] => ["bin/eventwright.js", "generate", "--root", root];
const timeGenerate = (root: string): Promise<number> => millisecondsOf(() => node(...generateArgs(root)));

/** Adds a field to the middle event of the catalogue, which is in its largest domain. */
function editOneEvent(root: string, files: string[]): void {
  const path = join(root, files[Math.floor(files.length / 2)] as string);
  const schema = JSON.parse(readFileSync(path, "utf8"));
  writeFileSync(path, JSON.stringify({ ...schema, properties: { ...schema.properties, added: { type: "string" } } }));
}

async function againstStockTools(scratch: string): Promise<Figure[]> {
  // Compiled first, so that the baseline does not pay for a TypeScript loader.
  const outfile = "node_modules/.cache/eventwright/stock-generate.mjs";
  buildSync({ entryPoints: ["scripts/bench/stock-generate.ts"], outfile, format: "esm" });
  let round = 0;
  let root = "";
  let files: string[] = [];
  const { stock, cold, unchanged, edited } = await interleave(5, {
    stock() {
      root = join(scratch, `iglu-${round++}`);
      files = copyCatalogue("iglu", root);
      return millisecondsOf(() => node(outfile, root, join(root, "stock")));
    },
    cold: () => timeGenerate(root),
    unchanged: () => timeGenerate(root),
    edited() {
      editOneEvent(root, files);
      return timeGenerate(root);
    },
  });
  return [
    speedUp("Cold `generate` of iglu", cold, stock, "ms", 4),
    speedUp("`generate` with nothing changed", unchanged, stock, "ms", 20),
    speedUp("`generate` after editing one event", edited, stock, "ms", 10),
  ];
}

async function scaling(scratch: string): Promise<Figure[]> {
  let round = 0;
  let peakMegabytes = 0;
  const coldRun = (events: number) => (): Promise<number> => {
    const root = join(scratch, `synthetic-${round++}`);
    writeSyntheticCatalogue(root, events);
    return millisecondsOf(() => {
      const { status, stderr } = spawnSync(process.execPath, [...printPeakMemory, ...generateArgs(root)]);
      if (status !== 0) throw new Error(`generate failed:\n${stderr}`);
      peakMegabytes = Math.max(peakMegabytes, (Number(stderr.toString()) * 1024) / 1e6);
    });
  };
  const { small, large } = await interleave(3, { small: coldRun(500), large: coldRun(5000) });
  return [
    {
      work: "Cold `generate`, 5,000 events against 500",
      result: `${(large / small).toFixed(1)}× the time (${Math.round(large)} ms against ${Math.round(small)} ms)`,
      target: "at most 12×",
      met: large / small <= 12,
    },
    {
      work: "Its peak memory",
      result: `${Math.round(peakMegabytes)} MB`,
      target: "under 1 GB",
      met: peakMegabytes < 1000,
    },
  ];
}

const benchmark: Benchmark = async (scratch) => [...(await againstStockTools(scratch)), ...(await scaling(scratch))];
export default benchmark;
