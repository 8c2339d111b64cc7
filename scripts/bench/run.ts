// `npm run bench` runs every *.bench.ts in this folder; `npm run bench -- gate go` only those named.
import { mkdtempSync, readdirSync, rmSync } from "node:fs";
import { availableParallelism, cpus, tmpdir } from "node:os";
import { join } from "node:path";
import type { Benchmark } from "./measure.ts";

const available = readdirSync(new URL(".", import.meta.url))
  .filter((file) => file.endsWith(".bench.ts"))
  .map((file) => file.replace(".bench.ts", ""));
const chosen = process.argv.length > 2 ? process.argv.slice(2) : available;
if (!chosen.every((name) => available.includes(name))) {
  console.error(`Choose from: ${available.join(", ")}`);
  process.exit(2);
}

await import("../build.ts");
console.log(`${cpus()[0]?.model}, ${availableParallelism()} cores, Node ${process.version}\n`);
console.log("| Work | Result | Target |\n|---|---|---|");
for (const name of chosen) {
  const benchmark: Benchmark = (await import(`./${name}.bench.ts`)).default;
  const scratch = mkdtempSync(join(tmpdir(), "eventwright-bench-"));
  try {
    for (const { work, result, target = "", met } of await benchmark(scratch)) {
      console.log(`| ${work} | ${result} | ${target}${met === false ? " (missed)" : ""} |`);
    }
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}
