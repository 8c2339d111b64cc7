import type { PlannedFile } from "@eventwright/kit/generator";
import { renderTemplate } from "@eventwright/kit/template";
import type { Config, Domain, EventVersion } from "@eventwright/model/catalogue";
import { goEvent, goModule } from "@eventwright/model/layout";
import { markdownCellCode, markdownText } from "@eventwright/model/markdown";
import { goVersion } from "./runtime-files.ts";

export function readme(domain: Domain, config: Config): PlannedFile {
  const example = domain.events.find(({ status }) => status === "stable") ?? (domain.events[0] as EventVersion);
  const contents = renderTemplate("generators/go/templates/README.md.hbs", {
    domain: markdownText(domain.name),
    module: goModule(config, domain).name,
    goVersion: goVersion(),
    example: goEvent(config, domain, example),
    events: domain.events.map((event) => {
      const { path } = goEvent(config, domain, event);
      return {
        path,
        name: markdownText(path),
        type: markdownCellCode(event.type),
        status: event.status === "deprecated" ? `deprecated; may be removed after ${event.sunset}` : event.status,
        summary: markdownText(event.summary ?? ""),
      };
    }),
  });
  return { path: "README.md", contents };
}
