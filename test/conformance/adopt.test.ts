import { posix } from "node:path";
import { loadCatalogue } from "@eventwright/catalogue/load-catalogue";
import { stringifyJson } from "@eventwright/model/json";
import { toSelfContainedSchema } from "@eventwright/model/json-schema";
import { expect, test } from "vitest";
import { eventwright, folderWith, readFiles } from "../support/project.ts";
import { sharedCatalogue, sharedCatalogues } from "../support/shared-data.ts";

/** For each catalogue: where a schema, and where one of its examples, would be in one of the usual layouts. */
const layouts = {
  cdevents: [({ name }) => `${name}.schema.json`, ({ name }, file) => `examples/${name}.${file}`],
  octokit: [
    ({ service, name }) => `${service}.${name}/v1.json`,
    ({ service, name }, file) => `${service}.${name}/examples/${file}`,
  ],
  iglu: [
    ({ domain, service, name, version }) =>
      `com.${domain}.${service}/${name.replaceAll("-", "_")}/jsonschema/${version}-0-0`,
  ],
};

/** What each event accepts, with its examples, whatever it is called. */
function contentsOf(root) {
  const files = readFiles(root);
  return loadCatalogue(root)
    .events.map(({ graph, version, exampleFiles }) => {
      const { $defs = {}, ...schema } = toSelfContainedSchema(graph);
      return stringifyJson([version, schema, $defs, exampleFiles.map((file) => files[file]).sort()]);
    })
    .sort();
}

const lintOf = (root) => JSON.parse(eventwright(root, "lint", "--format", "json").stdout).findings;

/** That schema is closed and declares nothing, while each of its variants requires two properties. The event needs it. */
const realFaults = {
  octokit: [
    "unsatisfiable schemas/_shared/secret-scanning-location.schema.json",
    "unsatisfiable schemas/secret-scanning-alert-location/core/secret-scanning-alert-location-secret-scanning-alert-location-created/v1.json",
  ],
};

test.each(sharedCatalogues)("%s, rearranged, imports whole and lints with no false error", (name) => {
  const original = sharedCatalogue(name);
  const files = readFiles(original);
  const [schemaPath, examplePath] = layouts[name];
  const rearranged = {};
  for (const event of loadCatalogue(original).events) {
    rearranged[schemaPath(event)] = files[event.schemaFile];
    for (const file of event.exampleFiles) rearranged[examplePath(event, posix.basename(file))] = files[file];
  }
  for (const [path, text] of Object.entries(files)) {
    if (path.includes("/_shared/")) rearranged[`common/${path.split("/_shared/")[1]}`] = text;
  }

  const root = folderWith();
  const { status, stdout } = eventwright(root, "import", folderWith(rearranged), "--format", "json");
  expect([JSON.parse(stdout).problems, status]).toEqual([[], 0]);
  expect(contentsOf(root)).toEqual(contentsOf(original));

  const errors = lintOf(root).filter(({ severity }) => severity === "error");
  expect(errors.map(({ rule, file }) => `${rule} ${file}`)).toEqual(realFaults[name] ?? []);
});
