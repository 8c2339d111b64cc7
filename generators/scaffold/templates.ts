import { renderTemplate } from "@eventwright/kit/template";
import { readAsset } from "@eventwright/model/assets";
import { eventLabel } from "@eventwright/model/catalogue";
import { type Json, stringifyJson } from "@eventwright/model/json";
import { markdownCellCode } from "@eventwright/model/markdown";
import type { Project } from "./project.ts";

const folder = "generators/scaffold/templates";

/** A file of `templates/`: filled in if there is data, and else as it is. */
export function template(path: string, data?: object): string {
  return data ? renderTemplate(`${folder}/${path}.hbs`, data) : readAsset(`${folder}/${path}`);
}

export function jsonText(value: Json): string {
  return `${stringifyJson(value, 2)}\n`;
}

export interface ReadmeParts {
  /** To install, test and start. */
  commands: string[];
  /** One a subscription. */
  handlerFiles: string[];
  /** The path of a source file, given its name. */
  source(name: string): string;
}

export function readme(project: Project, { commands, handlerFiles, source }: ReadmeParts): string {
  return template("README.md", {
    name: project.name,
    kafka: project.broker === "kafka",
    commands,
    isLocal: project.dependencies.some(({ localPath }) => localPath),
    files: Object.fromEntries(["config", "router", "settle", "consumer"].map((name) => [name, source(name)])),
    events: project.subscriptions.map(({ event, channel }, index) => ({
      label: eventLabel(event),
      channel: markdownCellCode(channel),
      handler: handlerFiles[index],
    })),
  });
}
