import { chmodSync, cpSync, readdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { afterAll, afterEach, beforeAll, expect, test } from "vitest";
import { addRemote, commit, git, startRepository } from "../support/git.ts";
import { cliPath, folderWith, writeFiles } from "../support/project.ts";
import { requireLocalTargets, start, startRegistry, type TestRegistry } from "../support/registry.ts";
import { created, optionalRegion, payload, release, requiredRegion, rules } from "../support/release.ts";

let registry: TestRegistry;
let scopes = 0;
beforeAll(async () => {
  registry = await startRegistry();
});
afterEach(() => {
  registry.intercept = undefined;
  registry.uploads.length = 0;
});
afterAll(() => registry.stop());

const tag = "packages/go/orders/v1.0.0";

/** A committed first release, under a scope of its own. */
async function ready({ scope = `@team${++scopes}`, schema = payload(), folder = "", targets = undefined } = {}) {
  const top = folderWith();
  const root = join(top, folder);
  const config = {
    targets,
    npm: { scope, registry: registry.url },
    go: { module: join("example.com/acme.git", folder) },
  };
  writeFiles(root, { "eventwright.yaml": config, [`${created}/v1.json`]: schema });
  await release(root);
  return { root, scope, remote: addRemote(startRepository(top)) };
}

function launch(root, ...args) {
  requireLocalTargets(root, registry);
  return start(process.execPath, [cliPath, ...args, "--format", "json"], { cwd: root, env: registry.env });
}

async function command(root, ...args) {
  const { status, stdout } = await launch(root, ...args).outcome;
  return { status, ...JSON.parse(stdout) };
}

const states = ({ packages }) => packages.map(({ npm, go }) => [npm?.state, go?.state]);

test("these tests refuse to reach any other registry or remote", async () => {
  const { root } = await ready();
  git(root, "remote", "set-url", "origin", "http://127.0.0.1:1/events.git");
  expect(() => requireLocalTargets(root, registry)).toThrow("would push");
  rmSync(join(root, "eventwright.yaml"));
  expect(() => requireLocalTargets(root, registry)).toThrow("would reach");
});

test("publish refuses what the ledger does not hold, stale output, uncommitted work and a misplaced tag", async () => {
  const { root, remote } = await ready();
  const refusal = async () => {
    const result = await command(root, "publish");
    return [result.status, ...rules(result)];
  };
  writeFiles(root, { "packages/ts/orders/README.md": "edited" });
  expect(await refusal()).toEqual([1, "stale-output"]);
  writeFiles(root, { [`${created}/v1.json`]: optionalRegion });
  expect(await refusal()).toEqual([1, "not-recorded"]);
  await release(root);
  expect(await refusal()).toEqual([1, "not-committed"]);
  git(root, "tag", "packages/go/orders/v1.1.0");
  commit(root);
  expect(await refusal()).toEqual([1, "tag-conflict"]);
  expect(registry.uploads).toEqual([]);
  expect(git(remote, "tag")).toBe("");
});

test("a registry that is down or answers 401 is named as such, and a later run finishes the job", async () => {
  const { root, remote } = await ready();
  await registry.stop();
  try {
    for (const args of [["publish"], ["check", "--against", "npm"]]) {
      expect(await command(root, ...args)).toMatchObject({ status: 2, problems: [{ rule: "registry-unreachable" }] });
    }
  } finally {
    await registry.resume();
  }
  registry.intercept = (request, response, pass) => (request.method === "PUT" ? response.writeHead(401).end() : pass());
  expect(await command(root, "publish")).toMatchObject({ status: 2, problems: [{ rule: "registry-refused" }] });
  expect(git(root, "tag") + git(remote, "tag")).toBe("");

  registry.intercept = undefined;
  expect(states(await command(root, "publish"))).toEqual([["published", "published"]]);
  expect(states(await command(root, "publish"))).toEqual([["present", "present"]]);
  expect(registry.uploads).toHaveLength(1);
  expect(git(remote, "tag")).toBe(tag);
});

test("stopped before the upload, after it, and before the push, publish ends with one upload and one tag", async () => {
  const { root, remote } = await ready();
  for (const moment of ["before", "after"]) {
    const { child, outcome } = launch(root, "publish");
    const kill = () => process.kill(-Number(child.pid), "SIGKILL");
    registry.intercept = (request, response, pass) => {
      if (request.method !== "PUT") return pass();
      if (moment === "before") return kill();
      response.end = kill;
      pass();
    };
    expect((await outcome).status).toBe(null);
    expect(git(root, "tag")).toBe("");
  }
  registry.intercept = undefined;

  writeFiles(remote, { "hooks/pre-receive": "#!/bin/sh\nexit 1\n" });
  chmodSync(join(remote, "hooks/pre-receive"), 0o755);
  expect(await command(root, "publish")).toMatchObject({ status: 2, problems: [{ rule: "git-failed" }] });
  expect([git(root, "tag"), git(remote, "tag")]).toEqual([tag, ""]);

  rmSync(join(remote, "hooks/pre-receive"));
  expect(states(await command(root, "publish"))).toEqual([["present", "published"]]);
  expect(registry.uploads).toHaveLength(1);
  expect(git(remote, "rev-parse", tag)).toBe(git(root, "rev-parse", "HEAD"));
});

test("a version that the registry has with other events is refused, and gets no tag", async () => {
  const first = await ready();
  await command(first.root, "publish");
  const second = await ready({ scope: first.scope, schema: optionalRegion });
  expect(await command(second.root, "publish")).toMatchObject({ status: 1, findings: [{ rule: "version-taken" }] });
  expect(registry.uploads).toHaveLength(1);
  expect(git(second.remote, "tag")).toBe("");
});

test("a catalogue in a folder of its repository has that folder in its tags, and a dry run changes nothing", async () => {
  const { root, remote } = await ready({ folder: "events" });
  const plan = await command(root, "publish", "--dry-run");
  expect(plan).toMatchObject({ status: 0, findings: [], packages: [{ go: { tag: `events/${tag}` } }] });
  expect(states(plan)).toEqual([["planned", "planned"]]);
  expect(registry.uploads).toEqual([]);
  expect(git(root, "tag") + git(remote, "tag")).toBe("");
});

test.each([
  ["typescript", "ts", ["planned", undefined]],
  ["go", "go", [undefined, "planned"]],
])("with %s as the only target, the other half is neither written nor published", async (target, folder, expected) => {
  const { root } = await ready({ targets: [target] });
  expect(readdirSync(join(root, "packages"))).toEqual([folder]);
  const plan = await command(root, "publish", "--dry-run");
  expect([plan.status, plan.findings, states(plan)]).toEqual([0, [], [expected]]);
});

test("check --against npm compares with the last published tarball, and not with a pre-release", async () => {
  const { root, scope } = await ready();
  const unpublished = await command(root, "check", "--against", "npm");
  expect(unpublished).toMatchObject({ status: 0, findings: [{ rule: "never-published" }] });
  await command(root, "publish");

  const preState = { mode: "pre", tag: "next", initialVersions: {}, changesets: [] };
  writeFiles(root, { ".changeset/pre.json": preState, [`${created}/v1.json`]: payload({ trial: { type: "string" } }) });
  expect(await release(root)).toEqual({ orders: "1.1.0-next.0" });
  commit(root);
  await command(root, "publish");
  const packument = await (await fetch(`${registry.url}${scope}/orders-events`)).json();
  expect(packument).toMatchObject({ "dist-tags": { latest: "1.0.0", next: "1.1.0-next.0" } });

  const bare = folderWith({ [`${created}/v1.json`]: requiredRegion });
  cpSync(join(root, "eventwright.yaml"), join(bare, "eventwright.yaml"));
  const broken = await command(bare, "check", "--against", "npm");
  expect([broken.status, ...rules(broken)]).toEqual([1, "required-added"]);
  expect(broken.findings[0].message).toContain("orders-events 1.0.0");
});
