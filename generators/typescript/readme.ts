import type { Config, Domain, EventVersion } from "@eventwright/model/catalogue";
import { npmPackage, typescriptEvent } from "@eventwright/model/layout";
import { markdownCellCode, markdownText } from "@eventwright/model/markdown";
import { successorImport } from "./lifecycle.ts";
import { fillTemplate, notice } from "./source.ts";

export function readme(domain: Domain, config: Config): string {
  const [first] = domain.events as [EventVersion];
  const example = domain.events.find(({ status }) => status === "stable") ?? first;
  return fillTemplate("README.md", {
    notice,
    name: npmPackage(config, domain.name).name,
    domain: markdownText(domain.name),
    example: typescriptEvent(config, domain.name, example),
    events: domain.events.map((event) => ({
      subpath: markdownCellCode(typescriptEvent(config, domain.name, event).path),
      wireType: markdownCellCode(event.type),
      status: statusOf(event, config),
      owner: markdownText(event.owner ?? ""),
      summary: markdownText(event.summary ?? ""),
    })),
  });
}

function statusOf({ status, sunset, successor }: EventVersion, config: Config): string {
  if (status !== "deprecated") return status;
  return `deprecated, sunset ${sunset}${successor ? `; use ${markdownCellCode(successorImport(successor, config))}` : ""}`;
}
