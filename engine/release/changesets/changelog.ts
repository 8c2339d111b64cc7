import { createRequire } from "node:module";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import type { Config, GetReleaseLine, NewChangeset } from "@changesets/types";
import { inputError } from "@eventwright/model/problem";
import { pascalCase } from "@eventwright/model/text";
import { bumps } from "../changes/bump.ts";
import { changesetConfigFile } from "./folder.ts";

interface Entry {
  packageName: string;
  version: string;
  changesets: NewChangeset[];
  /** Markdown that goes before the changes. */
  preface?: string;
}

/** One release in a changelog, laid out as changesets does it. */
export async function changelogEntry(
  root: string,
  entry: Entry,
  setting: Exclude<Config["changelog"], false>,
): Promise<string> {
  const [module, options] = setting;
  const writeLine = module === "@changesets/cli/changelog" ? listItem : await loadLineWriter(root, module);
  const sections: string[] = [];
  for (const bump of bumps.toReversed()) {
    const lines = entry.changesets
      .filter(({ releases }) => releases.some(({ name, type }) => name === entry.packageName && type === bump))
      .map((changeset) => writeLine(changeset, bump, options));
    if (lines.length > 0) sections.push(`### ${pascalCase(bump)} Changes\n\n${(await Promise.all(lines)).join("\n")}`);
  }
  if (sections.length === 0) sections.push("No changes of its own.");
  return [`## ${entry.version}`, entry.preface, ...sections].filter(Boolean).join("\n\n");
}

const listItem: GetReleaseLine = async ({ summary }) =>
  summary.startsWith("- ") ? summary : `- ${summary.replace(/\n(?=.)/g, "\n  ")}`;

async function loadLineWriter(root: string, module: string): Promise<GetReleaseLine> {
  try {
    const path = createRequire(join(root, changesetConfigFile)).resolve(module);
    const loaded = await import(pathToFileURL(path).href);
    const { getReleaseLine } = loaded.default?.default ?? loaded.default ?? loaded;
    if (typeof getReleaseLine !== "function") throw new Error("It has no getReleaseLine.");
    return getReleaseLine;
  } catch (error) {
    throw inputError({
      rule: "invalid-changeset",
      file: changesetConfigFile,
      message: `The changelog module "${module}" cannot be loaded: ${(error as Error).message.split("\n")[0]}`,
      fix: 'Install it, or remove "changelog" from this file.',
    });
  }
}

/** Puts the entry above the earlier ones, and below whatever introduces them. */
export function withEntry(changelog: string | undefined, title: string, entry: string): string {
  const text = changelog?.trim() ? changelog.replaceAll("\r\n", "\n") : `# ${title}\n`;
  const start = text.search(/^## /m);
  if (start < 0) return `${text.trimEnd()}\n\n${entry}\n`;
  return `${text.slice(0, start)}${entry}\n\n${text.slice(start)}`;
}
