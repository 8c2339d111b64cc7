import { count } from "@eventwright/model/text";
import type { Command } from "commander";
import { defineCommand } from "../command.ts";
import { emptyCatalogueLines } from "../format/empty-catalogue.ts";

export const listCommand: Command = defineCommand({
  name: "list",
  description: "Show every event version.",
  examples: ["list", "list --format json"],
  async run({ root }) {
    const { loadCatalogue } = await import("@eventwright/catalogue/load-catalogue");
    const { listEvents } = await import("@eventwright/catalogue/listing");
    const catalogue = loadCatalogue(root);
    const events = listEvents(catalogue);
    const rows = events.map(({ id, version, type, status, owner }) => [id, `v${version}`, type, status, owner ?? "-"]);
    return {
      json: { events },
      table: rows.length > 0 ? [["Event", "Version", "Wire type", "Status", "Owner"], ...rows] : undefined,
      summary: [
        `${count(events.length, "event version")} in ${count(catalogue.domains.length, "domain")}.`,
        ...emptyCatalogueLines(catalogue),
      ],
    };
  },
});
