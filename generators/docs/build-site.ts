import type { PlannedFile } from "@eventwright/kit/generator";
import type { Catalogue } from "@eventwright/model/catalogue";
import { InputError, type Problem } from "@eventwright/model/problem";
import { loadDirectory } from "./directory.ts";
import { comparisonPage } from "./history/comparison.ts";
import { Histories } from "./history/history.ts";
import { eventPages } from "./pages/event.ts";

import { groupPages, groupsOf, overviewPages } from "./pages/overviews.ts";
import { TypePages } from "./pages/types.ts";
import { loadReadme } from "./readme.ts";
import { assetFiles, validatorFiles } from "./scripts.ts";
import { eventRecord, groupRecord, searchFiles } from "./search-index.ts";

/** Every file of a site, by its path from the top. */
export type Site = Map<string, Uint8Array>;

/** Builds the site in memory. The same catalogue always gives the same bytes. */
export async function buildSite(catalogue: Catalogue): Promise<Site> {
  const site: Site = new Map();
  const add = (files: Iterable<PlannedFile>): void => {
    for (const { path, contents } of files) site.set(path, Buffer.from(contents));
  };
  const directory = loadDirectory(catalogue);
  const groups = groupsOf(directory);
  const records = groups.map(groupRecord);
  add(overviewPages(directory, groups));
  for (const group of groups) add(groupPages(directory, group));

  const types = new TypePages();
  const histories = new Histories(directory);
  const problems: Problem[] = [];
  for (const domain of catalogue.domains) {
    for (const event of domain.events) {
      const readme = loadReadme(directory, event, problems);
      for (const [path, bytes] of readme?.images ?? []) site.set(path, bytes);
      add(eventPages(directory, event, { domain, readme, history: histories.of(event), types, problems }));
      records.push(eventRecord(directory, event, readme?.text));
    }
    add(await validatorFiles(domain, catalogue.config));
  }
  if (problems.length > 0) throw new InputError(problems);

  add(types.render(directory.siteName));
  add(histories.comparisons.map((comparison) => comparisonPage(directory, comparison)));
  add(await assetFiles());
  // GitHub Pages would otherwise leave out the validators' `_internal` folders.
  add([{ path: ".nojekyll", contents: "" }]);
  for (const [path, bytes] of await searchFiles(records)) site.set(path, bytes);
  return site;
}
