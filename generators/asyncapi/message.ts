import { posix } from "node:path";
import { readDataFile, readTextFile } from "@eventwright/catalogue/files/data-file";
import { holdsReference } from "@eventwright/kit/draft-07/reference-keys";
import type { Draft07Context } from "@eventwright/kit/draft-07/write";
import { type EventVersion, eventLabel } from "@eventwright/model/catalogue";
import type { JsonObject } from "@eventwright/model/json";
import type { Problem } from "@eventwright/model/problem";

export interface MessageContext extends Draft07Context {
  root: string;
  /** Takes the faults of files that cannot be read. */
  faults: Problem[];
}

export function messageOf(event: EventVersion, context: MessageContext): JsonObject {
  const { type, summary, owner, status, sunset, successor, readmeFile, graph } = event;
  const readme = readmeFile && readTextFile(context.root, readmeFile, context.faults);
  const meaning = readme?.replaceAll("\r\n", "\n").trim() || graph.root.schema.description;
  const description = [lifecycleNotice(event), meaning].filter(Boolean).join("\n\n");
  const examples = event.exampleFiles.flatMap((file) => exampleOf(file, context));
  return {
    name: type,
    title: eventLabel(event),
    ...(summary && { summary }),
    ...(description && { description }),
    ...(status === "deprecated" && { deprecated: true }),
    tags: [{ name: event.domain }],
    payload: { $ref: context.refTo(graph.root) },
    ...(examples.length > 0 && { examples }),
    ...(owner && { "x-owner": owner }),
    "x-status": status,
    ...(sunset && { "x-sunset": sunset }),
    ...(successor && { "x-successor": successor }),
  };
}

/** For readers of a rendered page, which seldom shows the `x-` fields. */
function lifecycleNotice({ status, sunset, successor }: EventVersion): string | undefined {
  if (status === "stable") return undefined;
  if (status === "draft") return "**Draft:** this version may change or go in any release.";
  return `**Deprecated:** this version may be removed after ${sunset}.${successor ? ` Use \`${successor}\` instead.` : ""}`;
}

function exampleOf(file: string, { root, faults, onLoss }: MessageContext): JsonObject[] {
  const payload = readDataFile(root, file, faults);
  if (payload === undefined) return [];
  if (!holdsReference(payload)) return [{ name: posix.parse(file).name, payload }];
  onLoss({ file, pointer: "" }, 'This example is left out: AsyncAPI tools would follow the "$ref" in it.');
  return [];
}
