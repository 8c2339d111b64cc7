import { posix } from "node:path";
import { setInText } from "@eventwright/catalogue/files/data-file";
import type { ProblemList } from "@eventwright/catalogue/problem-list";
import { type Resource, resolveUri, type Target } from "@eventwright/catalogue/schema/document";
import { Linker } from "@eventwright/catalogue/schema/linker";
import { Registry, type SchemaSource } from "@eventwright/catalogue/schema/registry";
import type { Dialect, Origin } from "@eventwright/model/schema";
import { rootId } from "../schema-ids.ts";
import type { SourceFile } from "./source-files.ts";

/** A `$ref` that names a file of the import, or a shared one of the catalogue. */
export interface Reference {
  origin: Origin;
  written: string;
  target: Target;
  /** The target's file. */
  file: string;
  /** It names an absolute `$id`, so it works wherever the files go. */
  isPortable: boolean;
  /** Its file is in the catalogue already, and `file` is a path from the root. */
  isPlaced: boolean;
}

/**
 * Loads the schemas as the catalogue would, reporting their faults, and lists their references. `current` are the
 * newest revisions; the `others`, and those `placed` in the catalogue, are only loaded if something refers to them.
 */
export function traceReferences(
  current: SourceFile[],
  others: SourceFile[],
  placed: SchemaSource[],
  dialect: Dialect,
  problems: ProblemList,
): Reference[] {
  const files = [...current, ...others];
  const known = new Set([...files, ...placed].map(({ file }) => file));
  const references: Reference[] = [];

  class TracingRegistry extends Registry {
    override resolve(written: string, from: Resource, origin: Origin): Target | undefined {
      const target = super.resolve(written, from, origin);
      if (target && !written.startsWith("#") && known.has(target.resource.document.file)) {
        const { uri, document } = target.resource;
        const isPortable = !uri.startsWith("file:") && resolveUri(written, from.uri) === uri;
        const isPlaced = placed.some(({ url }) => url === document.url);
        references.push({ origin, written, target, file: document.file, isPortable, isPlaced });
      }
      return target;
    }
  }

  const registry = new TracingRegistry(dialect, problems, (url, uri) => {
    // An address such as iglu:com.acme/user/jsonschema/1-0-0 ends in the path of the file that is served there.
    const servedAt = ({ file }: SourceFile): boolean =>
      !uri.startsWith("file:") && [`/${file}`, `:${file}`].some((end) => uri.endsWith(end));
    const atUrl = (source: SchemaSource): boolean => source.url === url;
    const hasId = ({ value }: SchemaSource): boolean => rootId(value)?.address === uri;
    return files.find(atUrl) ?? files.find(servedAt) ?? placed.find(atUrl) ?? placed.find(hasId);
  });
  const linker = new Linker(registry, problems);
  for (const source of current) linker.define(registry.add(source));
  linker.finish();
  return references;
}

/** A schema's text, with each reference that depends on where files are pointed at their new places. */
export function rewriteReferences(
  source: SourceFile,
  references: Reference[],
  destinations: Map<string, string>,
): string {
  const folder = posix.dirname(destinations.get(source.file) as string);
  let { text } = source;
  for (const { origin, written, target, file, isPortable, isPlaced } of references) {
    if (origin.file !== source.file || isPortable) continue;
    const destination = isPlaced ? file : (destinations.get(file) as string);
    const path = file === source.file ? "" : posix.relative(folder, destination);
    const encode = (text: string): string => encodeURI(text).replace(/[#?]/g, encodeURIComponent);
    // In a schema with an id of its own inside a file, a fragment counts from that schema, and after a path from the file.
    const fragment = target.resource.pointer === "" ? (written.split("#")[1] ?? "") : encode(target.pointer);
    text = setInText(source.file, text, origin.pointer, `${encode(path)}${fragment || !path ? `#${fragment}` : ""}`);
  }
  return text;
}
