import type { PlannedFile } from "@eventwright/kit/generator";
import { listAssets, readAsset } from "@eventwright/model/assets";
import Handlebars from "handlebars";
import { baseOf, type Section, sectionPath } from "./paths.ts";

/** `path` is from the top of the site. Without one, the text is shown alone. */
export interface Link {
  text: string;
  path?: string;
}

export interface Page {
  path: string;
  title: string;
  section: Section;
  /** The pages above this one, below the section's own. */
  trail?: Link[];
  summary?: string;
}

/** Markup that we built. Templates escape everything else, and have no triple braces. */
export type Html = Handlebars.SafeString;

export function trustedHtml(markup: string): Html {
  return new Handlebars.SafeString(markup);
}

export function escapeHtml(text: string): string {
  return Handlebars.escapeExpression(text);
}

const sections: Record<Section, string> = { domains: "Domains", owners: "Owners", consumers: "Consumers" };
const templateFolder = "generators/docs/templates";
const handlebars = Handlebars.create();
const templates = compileFolder(templateFolder);
for (const [name, partial] of compileFolder(`${templateFolder}/partials`)) handlebars.registerPartial(name, partial);

function compileFolder(folder: string): Map<string, Handlebars.TemplateDelegate> {
  return new Map(
    listAssets(folder).map((file) => {
      // Indentation is for the template's readers. In the pages it would only add weight.
      const source = readAsset(`${folder}/${file}`).replace(/^ +/gm, "");
      return [file.replace(".html.hbs", ""), handlebars.compile(source)];
    }),
  );
}

/** Fills a template, and puts it in the frame that all pages share. */
export function renderPage(siteName: string, template: string, page: Page, view: object): PlannedFile {
  const base = baseOf(page.path);
  const fill = (name: string, data: object): string =>
    (templates.get(name) as Handlebars.TemplateDelegate)({ ...page, ...data }, { data: { base } });
  const navigation = Object.entries(sections).map(([section, text]) => ({
    text,
    path: sectionPath(section as Section),
    isCurrent: section === page.section,
  }));
  const trail = page.trail && [{ text: sections[page.section], path: sectionPath(page.section) }, ...page.trail];
  const content = trustedHtml(fill(template, view));
  return { path: page.path, contents: fill("frame", { siteName, navigation, trail, content }) };
}
