import { realpathSync, statSync } from "node:fs";
import { isAbsolute, join, relative, sep } from "node:path";
import { schemasDirectory } from "@eventwright/model/layout";
import { compareText } from "@eventwright/model/text";
import { globSync } from "glob";
import { isDataFile } from "./files/data-file.ts";
import type { ProblemList } from "./problem-list.ts";

/** The files of one `<domain>/<service>/<event>` folder. */
export interface EventFolder {
  domain: string;
  service: string;
  name: string;
  schemaFiles: Map<number, string>;
  exampleFiles: Map<number, string[]>;
  metadataFile?: string;
  serviceFile?: string;
  readmeFile?: string;
}

export interface CatalogueFiles {
  events: EventFolder[];
  sharedFiles: string[];
  /** Every file that may be read, hidden ones aside. */
  allFiles: Set<string>;
}

/** Sorts the files under `schemas/` by their role, and reports those that are misplaced or ambiguous. */
export function discoverFiles(root: string, problems: ProblemList): CatalogueFiles {
  const files = listFiles(root, problems);
  const events = new Map<string, EventFolder>();
  const serviceFiles = new Map<string, string>();
  const sharedFiles: string[] = [];
  const only = (file: string, earlier: string | undefined): string => {
    if (earlier)
      problems.addForPath(
        file,
        "ambiguous-file",
        `${earlier} is there too, for the same purpose.`,
        "Keep one of them.",
      );
    return earlier ?? file;
  };

  for (const file of files) {
    const path = file.split("/").slice(1);
    const folders = path.slice(0, -1);
    const [domain, service, name] = folders as [string, string, string];
    const baseName = path.at(-1) as string;
    const inside = path.slice(3).join("/");
    if (folders.includes("_shared")) {
      if (isDataFile(file)) sharedFiles.push(file);
    } else if (folders.slice(0, 3).some((folder) => folder.startsWith("_"))) {
      // Consumers, and whatever else is set aside with an underscore.
    } else if (folders.length === 2 && /^service\.ya?ml$/i.test(baseName)) {
      serviceFiles.set(folders.join("/"), only(file, serviceFiles.get(folders.join("/"))));
    } else if (folders.length >= 3 && inside.match(eventFile)) {
      const id = folders.slice(0, 3).join("/");
      const event: EventFolder = events.get(id) ?? {
        domain,
        service,
        name,
        schemaFiles: new Map(),
        exampleFiles: new Map(),
      };
      events.set(id, event);
      const { schema, example, metadata } = inside.match(eventFile)?.groups ?? {};
      if (schema) event.schemaFiles.set(Number(schema), only(file, event.schemaFiles.get(Number(schema))));
      else if (example)
        event.exampleFiles.set(Number(example), [...(event.exampleFiles.get(Number(example)) ?? []), file]);
      else if (metadata) event.metadataFile = only(file, event.metadataFile);
      else event.readmeFile = file;
    } else if (looksLikeVersion.test(baseName) && !inside.startsWith("examples/")) {
      const fix =
        "Move it to schemas/<domain>/<service>/<event>/v<N>.json, or to a _shared folder. To place many:  eventwright import schemas";
      problems.addForPath(
        file,
        "misplaced-file",
        "This looks like an event's schema, but is not named or placed as one.",
        fix,
      );
    }
  }

  for (const event of events.values()) {
    event.serviceFile = serviceFiles.get(`${event.domain}/${event.service}`);
    checkFolderNames(event, problems);
  }
  reportCaseClashes(files, problems);
  return {
    events: [...events.values()].filter(({ schemaFiles }) => schemaFiles.size > 0),
    sharedFiles,
    allFiles: new Set(files),
  };
}

const eventFile =
  /^(?:v(?<schema>[1-9]\d{0,5})\.(?:jsonc?|ya?ml)|examples\/v(?<example>\d+)\/[^/]+\.(?:jsonc?|ya?ml)|(?<metadata>event\.ya?ml)|readme\.md)$/i;
const looksLikeVersion = /^v\d[\d._-]*(?:\.schema)?\.(?:jsonc?|ya?ml)$/i;

/** Follows symbolic links that stay inside the catalogue, and reports the others. */
function listFiles(root: string, problems: ProblemList): string[] {
  const files: string[] = [];
  const catalogue = realpathSync(join(root, schemasDirectory));
  if (!isInside(realpathSync(root), catalogue)) {
    reportEscape(schemasDirectory, problems);
    return files;
  }
  const walk = (directory: string, shownAs: string, linksTaken: string[]): void => {
    for (const entry of globSync("**", { cwd: directory, withFileTypes: true })) {
      const file = `${shownAs}/${entry.relativePosix()}`;
      if (entry.isFile()) files.push(file);
      if (!entry.isSymbolicLink()) continue;
      const target = realPathIfAny(entry.fullpath());
      if (target === undefined) {
        problems.addForPath(file, "broken-link", "This symbolic link leads nowhere.", "Mend or remove the link.");
      } else if (!isInside(catalogue, target)) {
        reportEscape(file, problems);
      } else if (!statSync(target).isDirectory()) {
        files.push(file);
      } else if (linksTaken.includes(target) || isInside(target, entry.fullpath())) {
        problems.addForPath(file, "broken-link", "This symbolic link leads in a circle.", "Remove the link.");
      } else {
        walk(target, file, [...linksTaken, target]);
      }
    }
  };
  walk(catalogue, schemasDirectory, []);
  return files.sort(compareText);
}

function reportEscape(file: string, problems: ProblemList): void {
  const fix = "Replace the link with a copy of what it points to.";
  problems.addForPath(file, "link-outside-catalogue", "This symbolic link leaves the catalogue.", fix);
}

function realPathIfAny(path: string): string | undefined {
  try {
    return realpathSync(path);
  } catch {
    return undefined;
  }
}

export function isInside(directory: string, path: string): boolean {
  const route = relative(directory, path);
  return route !== ".." && !route.startsWith(`..${sep}`) && !isAbsolute(route);
}

/** Why a domain, service or event cannot have this name, which goes into npm names, Go imports and Git tags. */
export function folderNameFault(name: string, isDomain: boolean): string | undefined {
  if (isDomain && /^(?:v\d+|internal|vendor)$/.test(name)) return "it has a meaning of its own in a Go module's path";
  if (!/^[A-Za-z0-9]+(?:(?:[_-]+|\.)[A-Za-z0-9]+)*$/.test(name)) {
    return "it may hold only ASCII letters and digits, with -, _ or . between them";
  }
  if (/^(?:con|prn|aux|nul|com\d|lpt\d|node_modules)(?:\.|$)|\.lock$/i.test(name))
    return "Windows, npm or Git reserves it";
  if (/^(?:(?:readme|changelog)\.md|package\.json|go\.(?:mod|sum)|index\.(?:c?js|d\.c?ts))$/i.test(name)) {
    return "a generated package has a file of that name";
  }
  return undefined;
}

function checkFolderNames({ domain, service, name, schemaFiles }: EventFolder, problems: ProblemList): void {
  if (schemaFiles.size === 0) return;
  let path = schemasDirectory;
  for (const folder of [domain, service, name]) {
    path += `/${folder}`;
    const fault = folderNameFault(folder, path === `${schemasDirectory}/${domain}`);
    if (fault) {
      const message = `${JSON.stringify(folder)} cannot be part of a package's name: ${fault}.`;
      problems.addForPath(path, "invalid-name", message, "Rename the folder, in the style of order-created.");
    }
  }
}

function reportCaseClashes(files: string[], problems: ProblemList): void {
  const spellings = new Map<string, string>();
  for (const file of files) {
    for (let path = file; path.includes("/"); path = path.slice(0, path.lastIndexOf("/"))) {
      const earlier = spellings.get(path.toLowerCase());
      if (earlier === path) break;
      if (!earlier) spellings.set(path.toLowerCase(), path);
      else if (earlier.split("/").at(-1) !== path.split("/").at(-1)) {
        const message = `This name and ${earlier} differ only in case, so on macOS and Windows they are one.`;
        problems.addForPath(path, "ambiguous-file", message, "Rename or merge them.");
      }
    }
  }
}
