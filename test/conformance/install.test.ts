import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { npm, packTool } from "../support/packed-tool.ts";
import { folderWith, mustRun, readFiles, repository, sampleCatalogue } from "../support/project.ts";

const program = `
import { check, compareSchemas, generate, loadCatalogue } from "eventwright";
const root = "catalogue";
const ids: string[] = (await loadCatalogue(root)).events.map((event) => event.id);
const written: string[] = (await generate(root, { check: true })).written;
const { verdict, findings } = await compareSchemas({ type: "number" }, { type: "integer" }, { strict: true });
// @ts-expect-error
const misspelt = () => compareSchemas({}, {}, { mode: "backwards" });
console.log(JSON.stringify([ids.length > 0, written, verdict, typeof findings[0]?.counterexample?.payload, (await check(root)).verdict]));
`;

test.each([
  ["a tarball", packTool],
  ["a Git URL", () => `git+${pathToFileURL(repository).href.replace(/\/$/, "")}`],
])("installed from %s, the command and the library work", (_, source) => {
  const files = Object.entries(readFiles(sampleCatalogue())).map(([path, text]) => [`catalogue/${path}`, text]);
  const project = folderWith({ ...Object.fromEntries(files), "package.json": { type: "module" }, "main.ts": program });
  npm(project, "install", "--no-audit", "--no-fund", "--prefer-offline", source());

  npm(project, "exec", "--no", "--", "eventwright", "generate", "--root", "catalogue");
  const committed = Object.entries(readFiles(join(repository, "packages"))).filter(
    ([path]) => !/CHANGELOG|\.turbo/.test(path),
  );
  expect(readFiles(join(project, "catalogue/packages"))).toEqual(Object.fromEntries(committed));

  const tsc = join(repository, "node_modules/typescript/bin/tsc");
  mustRun(process.execPath, [tsc, "--strict", "--module", "nodenext", "--target", "es2022", "main.ts"], {
    cwd: project,
  });
  expect(JSON.parse(mustRun(process.execPath, ["main.js"], { cwd: project }))).toEqual([
    true,
    [],
    "breaking",
    "number",
    "compatible",
  ]);
});
