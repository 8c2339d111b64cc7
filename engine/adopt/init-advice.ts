import { readTextFile } from "@eventwright/catalogue/files/data-file";
import { configFiles } from "@eventwright/model/layout";
import { toolSource } from "./tool-source.ts";

/** `init` changes no file of the user's, so it says what each lacks. Its own files lack nothing. */
export function adviseOnKeptFiles(root: string, { scope, goModule }: { scope?: string; goModule?: string }): string[] {
  const needs: [files: string[], text: string | undefined, advice: string][] = [
    [
      ["package.json"],
      '"eventwright"',
      `Add "eventwright": ${JSON.stringify(toolSource(root))} to "devDependencies" in package.json.`,
    ],
    [["package.json"], "packages/ts/*", 'For `npx changeset`, add "packages/ts/*" to "workspaces" in package.json.'],
    [[".gitignore"], "node_modules", "Add to .gitignore:  node_modules/"],
    [[".gitattributes"], "eol=lf", "For Windows, add to .gitattributes:  packages/** eol=lf"],
    [configFiles, scope, "--scope had no effect: set npm.scope in your config."],
    [configFiles, goModule, "--go-module had no effect: set go.module in your config."],
  ];
  const holds = (file: string, text: string): boolean => readTextFile(root, file, [])?.includes(text) ?? false;
  return needs
    .filter(([files, text]) => text !== undefined && !files.some((file) => holds(file, text)))
    .map(([, , advice]) => advice);
}
