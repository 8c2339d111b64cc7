import { existsSync } from "node:fs";
import { join } from "node:path";
import type { NewChangeset, PreState } from "@changesets/types";
import { readDataFile, readTextFile } from "@eventwright/catalogue/files/data-file";
import { isJsonObject, type JsonObject } from "@eventwright/model/json";
import { InputError, type Problem } from "@eventwright/model/problem";
import { compareText } from "@eventwright/model/text";
import { globSync } from "glob";

export const changesetDirectory = ".changeset";
export const changesetConfigFile: string = `${changesetDirectory}/config.json`;
export const preStateFile: string = `${changesetDirectory}/pre.json`;

/** What `.changeset/` holds. Every part of it is optional, and so is the folder. */
export interface ChangesetFolder {
  changesets: NewChangeset[];
  config: JsonObject;
  preState?: PreState;
}

export function changesetPath(id: string): string {
  return `${changesetDirectory}/${id}.md`;
}

export function changesetText({ releases, summary }: Omit<NewChangeset, "id">): string {
  return `---\n${releases.map(({ name, type }) => `${JSON.stringify(name)}: ${type}\n`).join("")}---\n\n${summary}\n`;
}

/** Throws an `InputError` that names each file that cannot be read. */
export async function readChangesetFolder(root: string): Promise<ChangesetFolder> {
  const problems: Problem[] = [];
  const invalid = (file: string, message: string, fix: string): undefined => {
    problems.push({ rule: "invalid-changeset", severity: "error", file, line: 1, column: 1, message, fix });
  };
  const readObject = (file: string): JsonObject | undefined => {
    const value = existsSync(join(root, file)) ? readDataFile(root, file, problems) : undefined;
    if (value === undefined || isJsonObject(value)) return value;
    return invalid(file, "This is not a JSON object.", "Mend it, or delete it.");
  };

  const changesets: NewChangeset[] = [];
  const names = globSync("*.md", { cwd: join(root, changesetDirectory), nodir: true }).sort(compareText);
  for (const id of names.filter((name) => !/^readme\.md$/i.test(name)).map((name) => name.slice(0, -".md".length))) {
    const { default: parse } = await import("@changesets/parse");
    const text = readTextFile(root, changesetPath(id), problems);
    try {
      if (text !== undefined) changesets.push({ id, ...parse(text) });
    } catch (error) {
      const [why] = (error as Error).message.replace(/^could not parse changeset - /, "").split("\n");
      const fix = 'Start it with lines such as "@acme/orders-events": minor, between two lines of ---.';
      invalid(changesetPath(id), `This changeset cannot be read: ${why}`, fix);
    }
  }

  const config = readObject(changesetConfigFile) ?? {};
  const preState = readObject(preStateFile);
  if (preState && !isPreState(preState)) {
    invalid(preStateFile, "This is not the state of a pre-release.", "Delete it, and run:  changeset pre enter <tag>");
  }
  if (problems.length > 0) throw new InputError(problems);
  return { changesets, config, preState: preState as PreState | undefined };
}

function isPreState({ mode, tag, changesets }: JsonObject): boolean {
  const isTag = typeof tag === "string" && /^[A-Za-z][0-9A-Za-z-]*$/.test(tag);
  return (mode === "pre" || mode === "exit") && isTag && Array.isArray(changesets);
}
