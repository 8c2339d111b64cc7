import type { PlannedFile } from "@eventwright/kit/generator";
import { readPlan } from "@eventwright/kit/read-plan";
import { renderTemplate } from "@eventwright/kit/template";
import { type Config, type Domain, type EventVersion, eventLabel } from "@eventwright/model/catalogue";
import { goEvent, goModule } from "@eventwright/model/layout";
import { goPattern } from "@eventwright/validators/go-pattern";
import { goSchemaText } from "@eventwright/validators/go-schema";
import { commentLines, commentText, joinParagraphs } from "./model/comments.ts";
import type { Declaration } from "./model/declaration.ts";
import { eventPackage } from "./model/event-package.ts";
import { goJsonLiteral, goString } from "./model/literals.ts";
import { deprecationNotice } from "./model/structs.ts";
import { packageFiles } from "./package-files.ts";
import { header, importsFor } from "./source-text.ts";

export function eventFiles(event: EventVersion, domain: Domain, config: Config): PlannedFile[] {
  const { path, package: packageName, type } = goEvent(config, domain, event);
  const module = goModule(config, domain).name;
  const goPackage = eventPackage(event.graph, type);
  const { root, imports } = goPackage;
  const status = statusNote(event);

  const [first, ...others] = goPackage.declarations as [Declaration, ...Declaration[]];
  const introduction = commentLines(`${root.type} is the payload of ${event.type}.`);
  // The event's own notice says more than that of its schema.
  const isNoticedTwice = event.status === "deprecated" && first.doc.at(-1) === deprecationNotice[0];
  const description = isNoticedTwice ? first.doc.slice(0, -2) : first.doc;
  const declarations = [{ ...first, doc: joinParagraphs([introduction, description, status]) }, ...others];
  const doc = joinParagraphs([
    commentLines(`Package ${packageName} reads, writes and validates the event ${eventLabel(event)}.`),
    commentLines(event.summary),
    status,
  ]);

  const plan = readPlan(event.graph, goPattern);
  const validation = renderTemplate("generators/go/templates/validate.go.hbs", {
    header,
    packageName,
    root,
    imports: importsFor(
      ["codec.Parse", "payload.Definition", "validate.New", plan ? "prune.Read" : ""],
      module,
      imports,
    ),
    wireType: goString(event.type),
    version: event.version,
    deprecation: event.status === "deprecated" ? commentText(["", ...status]) : "",
    readPlan: plan && goJsonLiteral(JSON.stringify(plan)),
    schema: goJsonLiteral(goSchemaText(event.graph)),
  });
  return [
    ...packageFiles({ declarations, imports }, { module, path, packageName, doc }),
    { path: `${path}/validate.go`, contents: validation },
  ];
}

function statusNote({ status, sunset, successor }: EventVersion): string[] {
  if (status === "draft") return ["Draft: this version may still change in any way, in any release."];
  if (status === "stable") return [];
  const [first, ...rest] = commentLines(
    `It may be removed after ${sunset}.${successor ? ` Use ${successor} instead.` : ""}`,
  );
  return [`Deprecated: ${first}`, ...rest];
}
