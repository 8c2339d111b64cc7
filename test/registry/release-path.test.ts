import { cpSync, existsSync, mkdirSync, readFileSync, rmSync, symlinkSync } from "node:fs";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { addRemote, commit, git, startRepository } from "../support/git.ts";
import { goIsMissing } from "../support/go.ts";
import { folderWith, mustRun, repository, writeFiles } from "../support/project.ts";
import { requireLocalTargets, start, startRegistry, type TestRegistry } from "../support/registry.ts";
import { created, payload } from "../support/release.ts";

let registry: TestRegistry;
beforeAll(async () => {
  registry = await startRegistry();
});
afterAll(() => registry.stop());

const money = (properties = {}, required: string[] = []) => ({
  type: "object",
  properties: { cents: { type: "integer" }, ...properties },
  required: ["cents", ...required],
});
const total = { total: { $ref: "../../../_shared/money.json" } };
const currency = { currency: { type: "string" } };
const event = JSON.stringify({ id: "a", total: { cents: 5 }, region: "eu" });

/** What an install gives a catalogue: the package's files and its dependencies, and nothing of this repository. */
function installTool(): string {
  const modules = join(folderWith(), "node_modules");
  const { files, dependencies } = JSON.parse(readFileSync(join(repository, "package.json"), "utf8"));
  for (const path of [...files, "package.json"]) {
    cpSync(join(repository, path), join(modules, "eventwright", path), { recursive: true });
  }
  for (const name of Object.keys(dependencies)) {
    mkdirSync(dirname(join(modules, name)), { recursive: true });
    symlinkSync(join(repository, "node_modules", name), join(modules, name), "junction");
  }
  return join(modules, "eventwright/bin/eventwright.js");
}

async function succeed(cwd: string, [command, ...args]: string[], env = registry.env): Promise<string> {
  const { status, stdout, stderr } = await start(command as string, args, { cwd, env }).outcome;
  expect(status, `${command} ${args.join(" ")}\n${stdout}${stderr}`).toBe(0);
  return stdout;
}

async function useFromTypeScript(version: string, eventVersion: number): Promise<string> {
  const project = folderWith({
    "package.json": { type: "module" },
    "tsconfig.json": { compilerOptions: { strict: true, module: "nodenext", types: [] } },
    "main.ts": `import { read } from "@acme/orders-events/checkout/order-created/v${eventVersion}";
      const cents: number = read(${JSON.stringify(event)}).total.cents;
      console.log(cents);`,
  });
  await succeed(project, ["npm", "install", `--registry=${registry.url}`, "@acme/orders-events"]);
  expect(readFileSync(join(project, "node_modules/@acme/orders-events/CHANGELOG.md"), "utf8")).toContain(
    `## ${version}`,
  );
  await succeed(project, [process.execPath, join(repository, "node_modules/typescript/bin/tsc")]);
  return succeed(project, [process.execPath, "main.js"]);
}

/** Our module comes from the local remote, and its dependencies from this machine's module cache. */
function goEnvironment(remote: string): NodeJS.ProcessEnv {
  mustRun("go", ["mod", "download"], { cwd: join(repository, "generators/go/runtime") });
  return {
    ...registry.env,
    GIT_CONFIG_COUNT: "1",
    GIT_CONFIG_KEY_0: `url.${pathToFileURL(remote).href}.insteadOf`,
    GIT_CONFIG_VALUE_0: "https://example.com/acme",
    GOPROXY: pathToFileURL(join(mustRun("go", ["env", "GOMODCACHE"]).trim(), "cache/download")).href,
    GOPRIVATE: "example.com",
    GONOPROXY: "example.com",
    // Git may only use files, so Go would not otherwise try the https address that stands for the remote.
    GOINSECURE: "example.com",
    GOSUMDB: "off",
    GOTOOLCHAIN: "local",
    GOMODCACHE: folderWith(),
    GOFLAGS: "-modcacherw -mod=mod",
  };
}

async function useFromGo(version: string, eventVersion: number, env: NodeJS.ProcessEnv): Promise<string> {
  // With ".git" in the path, Go goes straight to Git and asks no web server where the module is.
  const module = `example.com/acme.git/packages/go/orders${version.startsWith("1.") ? "" : `/v${version[0]}`}`;
  const project = folderWith({
    "go.mod": `module consumer\n\nrequire ${module} v${version}\n`,
    "main.go": `package main
      import ("fmt"; event "${module}/checkout/ordercreatedv${eventVersion}")
      func main() {
        order, err := event.Parse([]byte(\`${event}\`))
        if err != nil { panic(err) }
        fmt.Println(order.Total.Cents)
      }`,
  });
  return succeed(project, ["go", "run", "."], env);
}

describe.skipIf(goIsMissing)("from a pull request to an installed package", () => {
  test("each release reaches a TypeScript and a Go consumer, and a break reaches neither", async () => {
    const root = folderWith({
      "eventwright.yaml": { npm: { scope: "@acme", registry: registry.url }, go: { module: "example.com/acme.git" } },
      "schemas/_shared/money.json": money(),
      [`${created}/v1.json`]: payload(total, ["total"]),
    });
    const remote = addRemote(startRepository(root));
    const tool = [process.execPath, installTool()];
    const goEnv = goEnvironment(remote);

    const ship = async (version: string, eventVersion: number) => {
      await succeed(root, [...tool, "changeset"]);
      await succeed(root, [...tool, "version"]);
      expect(await succeed(root, [...tool, "check", "--against", "origin/main"])).toContain(`→ ${version}`);
      commit(root, `Release ${version}`);
      git(root, "push", "--quiet");

      const runner = folderWith();
      git(runner, "clone", "--quiet", "--depth", "1", "--no-tags", pathToFileURL(remote).href, ".");
      requireLocalTargets(runner, registry);
      await succeed(runner, [...tool, "publish"]);
      expect(await useFromTypeScript(version, eventVersion)).toBe("5\n");
      expect(await useFromGo(version, eventVersion, goEnv)).toBe("5\n");
    };
    await ship("1.0.0", 1);

    writeFiles(root, { "schemas/_shared/money.json": money(currency, ["currency"]) });
    requireLocalTargets(root, registry);
    for (const args of [["check", "--against", "origin/main"], ["check", "--against", "npm"], ["version"]]) {
      const refusal = await start(process.execPath, [...tool.slice(1), ...args], { cwd: root, env: registry.env })
        .outcome;
      expect(refusal).toMatchObject({
        status: 1,
        stdout: expect.stringMatching(/money.json:\d+:\d+ +error +required-added/),
      });
    }
    writeFiles(root, {
      "schemas/_shared/money.json": money(currency),
      [`${created}/event.yaml`]: { versions: { v1: { status: "deprecated", sunset: "2020-01-01" } } },
    });
    await ship("1.1.0", 1);
    const generated = (path: string) => git(root, "grep", "--no-color", "-hi", "deprecated", "--", `packages/${path}`);
    expect(generated("ts/orders/checkout/order-created/v1")).toContain("@deprecated");
    expect(generated("go/orders/checkout/ordercreatedv1")).toContain("// Deprecated:");

    writeFiles(root, {
      [`${created}/v2.json`]: payload({ ...total, region: { type: "string" } }, ["total", "region"]),
    });
    rmSync(join(root, created, "v1.json"));
    rmSync(join(root, created, "event.yaml"));
    await ship("2.0.0", 2);
    expect(existsSync(join(root, "packages/go/orders/checkout/ordercreatedv1"))).toBe(false);
    expect(git(remote, "tag").split("\n")).toEqual(["1.0.0", "1.1.0", "2.0.0"].map((v) => `packages/go/orders/v${v}`));
    expect(registry.uploads).toHaveLength(3);
  }, 300_000);
});
