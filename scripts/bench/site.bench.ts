import { rmSync } from "node:fs";
import { join } from "node:path";
import { loadCatalogue } from "@eventwright/catalogue/load-catalogue";
import { buildSite } from "@eventwright/docs/build-site";
import { writeSite } from "@eventwright/docs/output/write-site";
import { type Figure, interleave, millisecondsOf } from "./measure.ts";
import { writeSyntheticCatalogue } from "./synthetic-catalogue.ts";

const [few, many] = [500, 5000];
const mostTimeRatio = 12;
/** Longer names and page numbers add a little. Anything that listed the catalogue would grow tenfold. */
const mostPageRatio = 1.25;

/** Builds and writes the site of a catalogue, and of one ten times as large. */
export default async function siteBenchmark(scratch: string): Promise<Figure[]> {
  const largestPages = new Map<number, Map<string, number>>();
  const contender = (events: number): (() => Promise<number>) => {
    const root = join(scratch, String(events));
    writeSyntheticCatalogue(root, events);
    return () => {
      rmSync(join(root, "site"), { recursive: true, force: true });
      return millisecondsOf(async () => {
        const site = await buildSite(loadCatalogue(root));
        writeSite(join(root, "site"), site);
        largestPages.set(events, largestOfEachKind(site));
      });
    };
  };
  const { small, large } = await interleave(3, { small: contender(few), large: contender(many) });

  const sizesAt = (events: number): Map<string, number> => largestPages.get(events) as Map<string, number>;

  const worst = Math.max(...[...sizesAt(many)].map(([kind, size]) => size / (sizesAt(few).get(kind) ?? 0)));
  const largest = Math.max(...sizesAt(many).values());
  const seconds = (milliseconds: number): string => `${(milliseconds / 1000).toFixed(1)} s`;
  return [
    {
      work: `The site of ${many} events, against ${few}`,
      result: `${(large / small).toFixed(1)}× as long (${seconds(large)} against ${seconds(small)})`,
      target: `at most ${mostTimeRatio}×`,
      met: large / small <= mostTimeRatio,
    },
    {
      work: `The largest page of each kind, at ${many} events against ${few}`,
      result: `at most ${worst.toFixed(2)}× as large; the largest of all is ${(largest / 1000).toFixed(0)} kB`,
      target: "no page grows with the catalogue",
      met: worst <= mostPageRatio,
    },
  ];
}

/** A page's kind is its top folder. Every page also loads the assets. */
function largestOfEachKind(site: Map<string, Uint8Array>): Map<string, number> {
  const sizes = new Map<string, number>();
  for (const [path, { length }] of site) {
    const kind = path.split("/")[0] as string;
    if (path.endsWith(".html") || kind === "assets") sizes.set(kind, Math.max(length, sizes.get(kind) ?? 0));
  }
  return sizes;
}
