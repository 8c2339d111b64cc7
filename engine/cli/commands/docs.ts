import type { AddressInfo } from "node:net";
import { join, resolve } from "node:path";
import { schemasDirectory } from "@eventwright/model/layout";
import { inputError } from "@eventwright/model/problem";
import { count } from "@eventwright/model/text";
import { type Command, InvalidArgumentError, Option } from "commander";
import { defineCommand } from "../command.ts";

interface DocsFlags {
  out?: string;
  serve?: boolean;
  port: number;
}

export const docsCommand: Command = defineCommand<DocsFlags>({
  name: "docs",
  description: "Build the catalogue's static site.",
  options: [
    new Option("--out <dir>", "where to write it (default: site/ beside schemas/, which Git ignores)"),
    new Option("--serve", "then serve it, to this machine only"),
    new Option("--port <number>", "the port to serve on; 0 for any free one")
      .argParser(parsePort)
      .default(4173)
      .implies({ serve: true }),
  ],
  examples: ["docs", "docs --serve", "docs --out public/events"],
  async run({ root, out, serve, port }) {
    const { isInside } = await import("@eventwright/catalogue/discover");
    const { loadCatalogue } = await import("@eventwright/catalogue/load-catalogue");
    const { buildSite } = await import("@eventwright/docs/build-site");
    const { writeSite } = await import("@eventwright/docs/output/write-site");
    const { serveSite } = await import("@eventwright/docs/output/serve");

    const folder = out ?? join(root, "site");
    if (isInside(resolve(root, schemasDirectory), resolve(folder))) {
      const message = `${folder} is inside ${schemasDirectory}/, where the site's files would be read as schemas.`;
      throw inputError({ rule: "out-in-catalogue", message, fix: "Choose another folder with --out." });
    }
    const catalogue = loadCatalogue(root);
    const site = await buildSite(catalogue);
    const result = writeSite(folder, site, { ignoreInGit: out === undefined });
    const address = serve ? ((await serveSite(site, port)).address() as AddressInfo) : undefined;
    const url = address && `http://127.0.0.1:${address.port}/`;

    const scope = count(catalogue.events.length, "event version");
    const files = `${count(result.written, "file")} written, ${result.removed} removed, ${result.unchanged} unchanged`;
    return {
      json: { directory: resolve(folder), ...result, url },
      summary: [
        `Built the site of ${scope} in ${folder}: ${files}.`,
        url ? `Serving it at ${url}. Press Ctrl+C to stop.` : "To read it here:  eventwright docs --serve",
      ],
    };
  },
});

function parsePort(text: string): number {
  if (!/^\d+$/.test(text) || Number(text) > 65535) throw new InvalidArgumentError("Give a number from 0 to 65535.");
  return Number(text);
}
