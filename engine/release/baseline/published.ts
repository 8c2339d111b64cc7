import { join } from "node:path";
import { readIfPresent } from "@eventwright/generate/work-folder";
import { isJsonObject, type JsonObject, setKey } from "@eventwright/model/json";
import { schemasDirectory } from "@eventwright/model/layout";
import { inputError } from "@eventwright/model/problem";
import { type EventRecord, hashJson, parseJson, type Release } from "../ledger/release-file.ts";
import type { Registry } from "../registry.ts";

type PublishedEvent = Pick<EventRecord, "id" | "version" | "status" | "sunset" | "successor"> & { type: string };

const subpath = /^\w[\w.-]*\/\w[\w.-]*\/v\d+$/;

/** A published package as a release that stands alone. A tarball does not tell its exports or its settings. */
export async function publishedRelease(
  registry: Registry,
  { domain, version, packages }: Pick<Release, "domain" | "version" | "packages">,
): Promise<Release> {
  const folder = await registry.download(packages.npm, version);
  const read = (file: string): JsonObject => {
    const value = parseJson(readIfPresent(join(folder, file))?.toString() ?? "");
    if (isJsonObject(value)) return value;
    throw unusable(`its ${file} is missing or damaged`);
  };
  const unusable = (why: string): Error =>
    inputError({
      rule: "foreign-package",
      message: `${packages.npm} ${version} is in the registry, but is not a package that this eventwright can read: ${why}.`,
      fix: "Check npm.scope and npm.registry in eventwright.yaml, or upgrade eventwright.",
    });

  const { eventwright } = read("package.json");
  if (!isJsonObject(eventwright) || eventwright.format !== 1 || !isJsonObject(eventwright.events)) {
    throw unusable("its package.json does not list its events in format 1");
  }
  const events: Release["events"] = {};
  for (const [path, entry] of Object.entries(eventwright.events)) {
    if (!subpath.test(path) || !isJsonObject(entry) || typeof entry.type !== "string") {
      throw unusable("its list of events is damaged");
    }
    const { type, ...event } = entry as unknown as PublishedEvent;
    const schema = read(`${path}/schema.json`);
    const file = `${schemasDirectory}/${domain}/${path}.json`;
    const unknown = { typeName: "", compatibility: "none" as const, exports: {} };
    setKey(events, type, { ...event, ...unknown, file, hash: hashJson(schema), schema });
  }
  return { domain, version, previous: null, date: "", packages, removed: [], events };
}
