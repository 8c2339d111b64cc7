import { posix } from "node:path";
import { readDataFile } from "@eventwright/catalogue/files/data-file";
import type { PlannedFile } from "@eventwright/kit/generator";
import { shapesOf } from "@eventwright/kit/shapes/shapes";
import { type Domain, type EventVersion, eventLabel } from "@eventwright/model/catalogue";
import { stringifyJson } from "@eventwright/model/json";
import { toSelfContainedSchema } from "@eventwright/model/json-schema";
import { typescriptEvent } from "@eventwright/model/layout";
import type { Problem } from "@eventwright/model/problem";
import { type Directory, trailOf } from "../directory.ts";
import { highlight } from "../highlight.ts";
import type { History } from "../history/history.ts";
import { type Link, renderPage } from "../page.ts";
import { firstOf } from "../pagination.ts";
import { consumerPath, eventPath, schemaPath, validatorsPath } from "../paths.ts";
import type { Readme } from "../readme.ts";
import { eventTitle, ownerLink, summaryOf } from "./event-list.ts";
import { snippetsOf } from "./snippets.ts";
import type { TypePages } from "./types.ts";

export interface EventParts {
  domain: Domain;
  readme?: Readme;
  history: History;
  types: TypePages;
  /** Gets the faults of example files. */
  problems: Problem[];
}

const mostExamples = 6;

const mostConsumers = 50;
const mostFieldsRead = 24;

/** An event version's page, and its schema to download. */
export function eventPages(directory: Directory, event: EventVersion, parts: EventParts): PlannedFile[] {
  const { config, root } = directory.catalogue;
  const shapes = shapesOf(event.graph);
  const tree = parts.types.treeOf(shapes.root, shapes.names);
  const summary = summaryOf(event);
  const versions = directory.byId.get(event.id) as EventVersion[];
  const trail = trailOf(directory, event);
  const view = {
    event,
    producer: trail[1],
    label: eventLabel(event),
    owner: ownerLink(event.owner),
    isDraft: event.status === "draft",
    isDeprecated: event.status === "deprecated",
    successor: successorLink(directory, event),
    versions:
      versions.length > 1 &&
      versions.map((other) => ({ text: `v${other.version}`, path: eventPath(other), isCurrent: other === event })),
    readme: parts.readme?.html,
    tree: shapes.root.description === summary ? { ...tree, description: undefined } : tree,
    schemaPath: schemaPath(event),
    examples: examplesOf(root, event, parts.problems),
    validatorPath: `${validatorsPath(event.domain)}/${typescriptEvent(config, event.domain, event).path}/validate.js`,
    snippets: snippetsOf(config, parts.domain, event),
    consumers: consumerRows(directory, event),
    history: parts.history,
  };

  const title = eventTitle(event);
  return [
    renderPage(
      directory.siteName,
      "event",
      { path: eventPath(event), title, section: "domains", trail, summary },
      view,
    ),
    { path: schemaPath(event), contents: `${stringifyJson(toSelfContainedSchema(event.graph), 2)}\n` },
  ];
}

function successorLink({ byLabel }: Directory, { successor }: EventVersion): Link | undefined {
  const target = byLabel.get(successor ?? "");
  return successor === undefined ? undefined : { text: successor, path: target && eventPath(target) };
}

function examplesOf(root: string, { exampleFiles }: EventVersion, problems: Problem[]): object {
  const { shown, more } = firstOf(exampleFiles, mostExamples);
  const examples = shown.map((file) => {
    const text = stringifyJson(readDataFile(root, file, problems) ?? null, 2);
    return { caption: posix.basename(file), code: highlight(text) };
  });
  return { shown: examples, more, folder: posix.dirname(shown[0] ?? "") };
}

function consumerRows({ readers }: Directory, event: EventVersion): object {
  const { shown, more } = firstOf([...(readers.get(event) ?? [])], mostConsumers);
  const rows = shown.map(([{ name, owner }, uses]) => {
    const readsAll = uses.some(({ fields }) => fields.length === 0);
    const fields = readsAll ? [] : uses.flatMap((use) => use.fields).filter(({ isContainer }) => !isContainer);
    const paths = new Set(fields.map(({ path }) => path.join(".").replaceAll(".*", "[]")));
    return { link: { text: name, path: consumerPath(name) }, owner, fields: firstOf([...paths], mostFieldsRead) };
  });
  return { shown: rows, more };
}
