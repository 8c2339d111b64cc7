import { createRequire } from "node:module";
import { readAsset } from "@eventwright/model/assets";
import type Handlebars from "handlebars";

const compiled = new Map<string, Handlebars.TemplateDelegate>();

/**
 * Fills a Handlebars template, given its path in the repository. Nothing is escaped: the caller passes text that is
 * already safe for the target language. A name that the data lacks is an error.
 */
export function renderTemplate(path: string, data: object): string {
  let template = compiled.get(path);
  if (!template) {
    // Loaded on first use, so that a run with nothing to do does not pay for it.
    const handlebars: typeof Handlebars = createRequire(import.meta.url)("handlebars");
    template = handlebars.compile(readAsset(path), { noEscape: true, strict: true });
    compiled.set(path, template);
  }
  return template(data);
}
