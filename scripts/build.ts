// Bundles the workspaces into dist/, the only code that the published package has.
import { execFileSync } from "node:child_process";
import { cpSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, posix } from "node:path";
import { isTestFile } from "@eventwright/model/assets";
import { hashOf } from "@eventwright/model/hash";
import { build } from "esbuild";
import { globSync } from "glob";

const find = (pattern: string): string[] =>
  globSync(pattern, { dot: true, nodir: true, posix: true, ignore: ["**/node_modules/**", "**/.turbo/**"] }).sort();

const manifest: { dependencies: Record<string, string> } = JSON.parse(readFileSync("package.json", "utf8"));
const sources = find("{engine,generators}/**").filter((file) => !isTestFile(file));
const buildHash = hashOf(
  JSON.stringify(manifest.dependencies),
  ...sources.flatMap((file) => [file, readFileSync(file, "utf8")]),
);

rmSync("dist", { recursive: true, force: true });

await build({
  entryPoints: {
    cli: "engine/cli/main.ts",
    index: "engine/library/index.ts",
    "generate-worker": "engine/generate/worker.ts",
  },
  outdir: "dist",
  bundle: true,
  splitting: true,
  format: "esm",
  platform: "node",
  target: "node20",
  external: Object.keys(manifest.dependencies),
  define: { BUILD_HASH: JSON.stringify(buildHash) },
  logLevel: "warning",
});

for (const file of sources.filter((source) => /\/(?:templates|runtime)\//.test(source)))
  cpSync(file, `dist/assets/${file}`);

writeDeclarations();

/** Emits the library's declarations, and points their workspace imports at each other. */
function writeDeclarations(): void {
  const project = "dist/tsconfig.json";
  const compilerOptions = {
    noEmit: false,
    noCheck: true,
    emitDeclarationOnly: true,
    rootDir: "..",
    outDir: "all-types",
  };
  writeFileSync(project, JSON.stringify({ extends: "../tsconfig.json", compilerOptions, include: ["../engine"] }));
  execFileSync(process.execPath, ["node_modules/typescript/bin/tsc", "--project", project], { stdio: "inherit" });

  const needed = new Set(["engine/library/index"]);
  for (const module of needed) {
    const declarations = readFileSync(`dist/all-types/${module}.d.ts`, "utf8").replace(
      /"(?:@eventwright\/([^"]+)|(\.[^"]+)\.ts)"/g,
      (_, workspacePath?: string, relativePath = "") => {
        const target = workspacePath ? `engine/${workspacePath}` : posix.join(posix.dirname(module), relativePath);
        needed.add(target);
        return `"./${posix.relative(posix.dirname(module), target)}.js"`;
      },
    );
    mkdirSync(dirname(`dist/types/${module}`), { recursive: true });
    writeFileSync(`dist/types/${module}.d.ts`, declarations);
  }
  rmSync("dist/all-types", { recursive: true });
  rmSync(project);
}
