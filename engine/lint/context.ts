import { discoverFiles } from "@eventwright/catalogue/discover";
import { readDataFile } from "@eventwright/catalogue/files/data-file";
import { ProblemList } from "@eventwright/catalogue/problem-list";
import { descend, indexDocument, rootOf, type Target } from "@eventwright/catalogue/schema/document";
import { forEachSubschema, keywordsOf } from "@eventwright/catalogue/schema/keywords";
import { originOf } from "@eventwright/catalogue/schema/registry";
import { readSchemaSource } from "@eventwright/catalogue/schema-files";
import type { Catalogue } from "@eventwright/model/catalogue";
import { isJsonObject } from "@eventwright/model/json";
import type { Problem } from "@eventwright/model/problem";
import type { Schema } from "@eventwright/model/schema";
import { reachableFrom, walkSchema } from "@eventwright/model/subschemas";
import { today } from "@eventwright/model/today";
import type { LintContext, WrittenSchema } from "./rule.ts";

/** Gathers what the rules look at. The problems of examples that cannot be read go to `unreadable`. */
export function gatherContext(catalogue: Catalogue, unreadable: Problem[]): LintContext {
  const { root, events } = catalogue;
  const { sharedFiles, allFiles } = discoverFiles(root, new ProblemList());
  const schemas: Schema[] = [];
  for (const { schema } of reachableFrom(events.map(({ graph }) => graph.root))) {
    walkSchema(schema, (member) => schemas.push(member));
  }
  const schemaFiles = new Set([
    ...sharedFiles,
    ...schemas.map(({ origin }) => origin.file).filter((file) => allFiles.has(file)),
  ]);
  return {
    catalogue,
    schemas: schemas.filter(({ origin }) => allFiles.has(origin.file)),
    written: [...schemaFiles].flatMap((file) => writtenSchemas(catalogue, file)),
    files: allFiles,
    examples: events.flatMap((event) =>
      event.exampleFiles.flatMap((file) => {
        const payload = readDataFile(root, file, unreadable);
        return payload === undefined ? [] : [{ event, file, payload }];
      }),
    ),
    today: today(),
  };
}

function writtenSchemas({ root, config }: Catalogue, file: string): WrittenSchema[] {
  const found: WrittenSchema[] = [];
  const visit = (target: Target | undefined): void => {
    if (!target || !isJsonObject(target.value)) return;
    const { dialect } = target.resource;
    found.push({ origin: originOf(target), value: target.value, dialect });
    for (const [keyword, value] of Object.entries(target.value)) {
      forEachSubschema(keywordsOf(dialect).get(keyword), value, (_, segment) =>
        visit(descend(target, segment === undefined ? [keyword] : [keyword, String(segment)])),
      );
    }
  };
  const source = readSchemaSource(root, file, []);
  if (source) visit(rootOf(indexDocument({ ...source, dialect: config.defaultDialect }, () => {})));
  return found;
}
