import { isDataFile } from "@eventwright/catalogue/files/data-file";
import { eventLabel } from "@eventwright/model/catalogue";
import { schemasDirectory } from "@eventwright/model/layout";
import type { LintRule } from "../rule.ts";

export const missingOwner: LintRule = {
  id: "missing-owner",
  severity: "warning",
  *find({ catalogue }) {
    // One line in service.yaml mends a whole service, so that is one finding.
    const unowned = new Map<string, Set<string>>();
    const firstFiles = new Map<string, string>();
    for (const event of catalogue.events.filter(({ owner }) => !owner)) {
      const service = `${event.domain}/${event.service}`;
      unowned.set(service, (unowned.get(service) ?? new Set<string>()).add(event.id));
      if (!firstFiles.has(service)) firstFiles.set(service, event.metadataFile ?? event.schemaFile);
    }
    for (const [service, ids] of unowned) {
      yield {
        origin: { file: firstFiles.get(service) as string, pointer: "" },
        message: ids.size === 1 ? `${[...ids][0]} has no owner.` : `${ids.size} events of ${service} have no owner.`,
        fix: `Add  owner: "@org/team"  to ${schemasDirectory}/${service}/service.yaml, or to an event.yaml.`,
      };
    }
  },
};

export const missingDescription: LintRule = {
  id: "missing-description",
  severity: "warning",
  *find({ catalogue }) {
    for (const event of catalogue.events) {
      const { description, ref, origin } = event.graph.root.schema;
      if ((description ?? ref?.schema.description ?? event.summary)?.trim()) continue;
      yield {
        origin,
        message: `Nothing says what ${eventLabel(event)} means.`,
        fix: 'Add a "description" here, or a summary to its event.yaml.',
      };
    }
  },
};

export const sunsetPassed: LintRule = {
  id: "sunset-passed",
  severity: "warning",
  *find({ catalogue, today }) {
    for (const event of catalogue.events) {
      if (!event.sunset || event.sunset >= today) continue;
      yield {
        origin: { file: event.metadataFile as string, pointer: `/versions/v${event.version}/sunset` },
        message: `The sunset of ${eventLabel(event)} was on ${event.sunset}.`,
        fix: `Delete ${event.schemaFile}, or set a later date.`,
      };
    }
  },
};

export const unusedFile: LintRule = {
  id: "unused-file",
  severity: "warning",
  *find({ catalogue, files, written }) {
    const used = new Set<string | undefined>(written.map(({ origin }) => origin.file));
    for (const event of catalogue.events) {
      for (const file of [event.schemaFile, event.metadataFile, ...event.exampleFiles]) used.add(file);
    }
    for (const file of files) {
      if (used.has(file) || !isDataFile(file) || /\/_|^[^/]+\/[^/]+\/[^/]+\/service\.ya?ml$/.test(file)) continue;
      yield {
        origin: { file, pointer: "" },
        message: "Nothing reads this file.",
        fix: "Name a schema v<N>.json, put an example in examples/v<N>/ beside that version, or delete it. To place many:  eventwright import schemas",
      };
    }
  },
};
