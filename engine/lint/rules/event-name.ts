import { isPastTense } from "@eventwright/catalogue/past-tense";
import { words } from "@eventwright/model/text";
import type { LintRule } from "../rule.ts";

export const eventName: LintRule = {
  id: "event-name",
  severity: "note",
  *find({ catalogue }) {
    for (const { id, name, schemaFile } of new Map(catalogue.events.map((event) => [event.id, event])).values()) {
      if (words(name).some((word) => isPastTense(word.toLowerCase()))) continue;
      yield {
        origin: { file: schemaFile, pointer: "" },
        message: `The name of ${id} does not read as a fact in the past tense.`,
        fix: "Name an event for what happened: order-created, not create-order.",
      };
    }
  },
};
