import type { Config, EventVersion } from "@eventwright/model/catalogue";
import { typescriptEvent } from "@eventwright/model/layout";

/** What the doc comments of an event's exports say about its status. */
export function lifecycleNote({ status, sunset, successor }: EventVersion, config: Config): string | undefined {
  if (status === "draft") return "@experimental This version is a draft: it may change or go in any release.";
  if (status === "stable") return undefined;
  const advice = successor ? `\nUse \`${successorImport(successor, config)}\` instead.` : "";
  return `@deprecated This version may be removed after ${sunset}.${advice}`;
}

/** The import path of `<domain>/<service>/<event>@v<N>`, which may be in another domain's package. */
export function successorImport(label: string, config: Config): string {
  const [domain = "", service = "", name = "", version] = label.split(/\/|@v/);
  return typescriptEvent(config, domain, { service, name, version: Number(version), typeName: "" }).import;
}
