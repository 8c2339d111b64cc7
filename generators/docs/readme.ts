import { readFileSync, realpathSync, statSync } from "node:fs";
import { join, posix } from "node:path";
import { isInside } from "@eventwright/catalogue/discover";
import { readTextFile } from "@eventwright/catalogue/files/data-file";
import type { EventVersion } from "@eventwright/model/catalogue";
import { hashOf } from "@eventwright/model/hash";
import { schemasDirectory } from "@eventwright/model/layout";
import type { Problem } from "@eventwright/model/problem";
import type { Directory } from "./directory.ts";
import { renderMarkdown } from "./markdown.ts";
import type { Html } from "./page.ts";
import { baseOf, eventPath } from "./paths.ts";

export interface Readme {
  text: string;
  html: Html;
  /** The catalogue's own images that it shows, by their path in the site. */
  images: Map<string, Buffer>;
}

/** No SVG: opened by itself, one can run scripts. */
const imageExtension = /\.(?:png|jpe?g|gif|webp)$/i;

export function loadReadme(directory: Directory, event: EventVersion, problems: Problem[]): Readme | undefined {
  const { root } = directory.catalogue;
  const { readmeFile } = event;
  const text = readmeFile && readTextFile(root, readmeFile, problems);
  if (!readmeFile || !text?.trim()) return undefined;
  const base = baseOf(eventPath(event));
  const images = new Map<string, Buffer>();
  const html = renderMarkdown(text, {
    link(address) {
      const target = address.startsWith("#") ? undefined : eventAt(directory, fileAt(readmeFile, address));
      return target && base + eventPath(target);
    },
    image(address) {
      const file = fileAt(readmeFile, address);
      const bytes = readImage(root, file);
      if (!bytes) return undefined;
      const path = `images/${hashOf(file)}${posix.extname(file).toLowerCase()}`;
      images.set(path, bytes);
      return base + path;
    },
  });
  return { text, html, images };
}

/** As on a Git host, a leading slash means the top of the repository. */
function fileAt(readmeFile: string, address: string): string {
  const path = address.replace(/[?#].*/, "");
  return posix.join(path.startsWith("/") ? "." : posix.dirname(readmeFile), path);
}

/** The event whose folder holds the file: the version that the path names, or else the newest. */
function eventAt({ byId }: Directory, file: string): EventVersion | undefined {
  const [top, ...segments] = file.split("/");
  const versions = top === schemasDirectory ? byId.get(segments.slice(0, 3).join("/")) : undefined;
  return versions?.find(({ schemaFile }) => schemaFile === file) ?? versions?.at(-1);
}

function readImage(root: string, file: string): Buffer | undefined {
  try {
    const path = realpathSync(join(root, decodeURIComponent(file)));
    const isOurs = isInside(realpathSync(join(root, schemasDirectory)), path);
    return isOurs && imageExtension.test(file) && statSync(path).isFile() ? readFileSync(path) : undefined;
  } catch {
    // A missing image is shown as its caption.
    return undefined;
  }
}
