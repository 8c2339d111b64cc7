import { type Command, Option } from "commander";
import { defineCommand } from "../command.ts";

export const newCommand: Command = defineCommand<{ owner?: string }>({
  name: "new",
  description: "Add an event, or the next version of one.",
  arguments: { "<id>": "<domain>/<service>/<event>" },
  options: [new Option("--owner <owner>", "who answers for a new event")],
  examples: ["new orders/checkout/order-shipped --owner @acme/checkout", "new orders/checkout/order-created"],
  async run({ root, owner }, [name = ""]) {
    const { newEvent } = await import("@eventwright/adopt/new-event");
    const { id, version, created, similar } = newEvent(root, name, owner);
    return {
      json: { id, version, created },
      summary: [
        version === 1 ? `Added ${id}@v1:` : `Added ${id}@v${version}, as a copy of v${version - 1}:`,
        ...created.map((file) => `  ${file}`),
        ...(similar ? [`Did you mean ${similar}? Then delete schemas/${id}.`] : []),
        "Edit the schema and its examples, then run:  eventwright generate",
      ],
    };
  },
});
