import { cpSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { versionCatalogue } from "@eventwright/release/version";
import { describe, expect, test } from "vitest";
import { cliPath, folderWith, mustRun, readFiles, run, writeFiles } from "./support/project.ts";
import {
  captured,
  changeset,
  check,
  created,
  optionalRegion,
  payload,
  release,
  released,
  rules,
} from "./support/release.ts";

const schema = `${created}/v1.json`;
const metadata = `${created}/event.yaml`;
const theirs = (releases, summary = "Ours to tell.") => `---\n${releases}\n---\n\n${summary}\n`;
const changelog = (root) => readFileSync(join(root, "packages/ts/orders/CHANGELOG.md"), "utf8");
const tracked = (root) => Object.entries(readFiles(root)).filter(([path]) => !path.startsWith(".eventwright/"));

describe("changeset", () => {
  test("the bump follows what is accepted and exported", async () => {
    const withAddress = (name, city = {}) => ({
      ...payload({ to: { $ref: `#/definitions/${name}` } }),
      definitions: { [name]: { type: "object", properties: { city: { type: "string", maxLength: 5, ...city } } } },
    });
    const root = await released({ [schema]: withAddress("address") });
    const next = async (files) => {
      writeFiles(root, { [schema]: withAddress("address"), ...files });
      return (await changeset(root)).releases[0]?.to;
    };
    expect(await next({})).toBeUndefined();
    expect(await next({ [schema]: withAddress("address", { description: "Where" }) })).toBe("1.0.1");
    expect(await next({ [schema]: withAddress("address", { maxLength: 9 }) })).toBe("1.1.0");
    expect(await next({ [schema]: withAddress("place") })).toBe("2.0.0");
    const major = (await check(root)).findings.find(({ rule }) => rule === "major-release");
    expect(major).toMatchObject({
      message: expect.stringContaining("/orders/v2"),
      fix: expect.stringContaining("x-name"),
    });
    expect(await next({ [metadata]: { owner: "@acme/orders" } })).toBe("1.0.1");
    expect(await next({ [`${created}/v2.json`]: payload() })).toBe("1.1.0");
    expect(await next({ "eventwright.yaml": { npm: { scope: "@other" } } })).toBe("2.0.0");
  });

  test("run twice it changes nothing, and it withdraws what is no longer true", async () => {
    const root = await released();
    writeFiles(root, { [schema]: optionalRegion });
    expect(rules(await check(root), "warning")).toEqual(["changeset-missing"]);
    const { written } = await changeset(root);
    expect(await changeset(root)).toMatchObject({ written: [], removed: [] });
    expect(rules(await check(root), "warning")).toEqual([]);

    writeFiles(root, { [schema]: payload() });
    expect(rules(await versionCatalogue(root))).toEqual(["changeset-stale"]);
    expect(await changeset(root)).toEqual({ written: [], removed: written, releases: [] });
  });

  test("a changeset of ours that somebody reworded keeps their words, and gets back its bump", async () => {
    const root = await released();
    writeFiles(root, { [schema]: optionalRegion });
    const [file] = (await changeset(root)).written;
    writeFiles(root, { [file]: theirs('"@example/orders-events": patch') });
    expect(await release(root)).toEqual({ orders: "1.1.0" });
    expect(changelog(root)).toContain("## 1.1.0\n\n### Minor Changes\n\n- Ours to tell.\n\n## 1.0.0");
  });

  test("users' text stays text in a changelog", async () => {
    const root = await released({ [metadata]: { summary: "<img src=x> [a](b)\n---\n# @team" } });
    expect(changelog(root)).toContain("&lt;img src=x&gt; \\[a\\](b) --- \\# @<!-- -->team");
  });
});

describe("version", () => {
  test("it refuses a bump that is too low, and takes people's own changesets beside ours", async () => {
    const root = await released();
    writeFiles(root, { [schema]: optionalRegion, ".changeset/mine.md": theirs('"@example/orders-events": patch') });
    const before = tracked(root);
    expect(rules(await versionCatalogue(root))).toEqual(["bump-too-low"]);
    expect(tracked(root)).toEqual(before);
    expect(await release(root)).toEqual({ orders: "1.1.0" });
    expect(changelog(root)).toMatch(/### Minor Changes\n\n- .*region[^#]*### Patch Changes\n\n- Ours to tell/);

    writeFiles(root, { ".changeset/mine.md": theirs('"@example/orders-events": major\n"a-tool": minor') });
    expect(await release(root)).toEqual({ orders: "2.0.0" });
    expect(readFiles(join(root, ".changeset"))).toEqual({ "mine.md": theirs('"a-tool": minor') });
    expect(changelog(root)).toContain("The Go module is now `example.com/events/packages/go/orders/v2`");
  });

  test("the first release is 1.0.0, whatever its changeset says", async () => {
    const root = folderWith({ [schema]: payload(), ".changeset/a.md": theirs('"@example/orders-events": patch') });
    expect((await versionCatalogue(root)).releases).toMatchObject([{ from: null, to: "1.0.0" }]);
  });

  test("a changeset or config that cannot be used is named", async () => {
    const root = folderWith({ [schema]: payload(), ".changeset/a.md": theirs('"@example/orders-events": huge') });
    await expect(check(root)).rejects.toMatchObject({ problems: [{ file: ".changeset/a.md" }] });
    writeFiles(root, { ".changeset/a.md": theirs('"@example/order-events": major') });
    expect(rules(await check(root), "warning")).toContain("changeset-unknown-package");
    writeFiles(root, { ".changeset/config.json": { fixed: "all" } });
    await expect(check(root)).rejects.toMatchObject({ problems: [{ file: ".changeset/config.json" }] });
  });

  test("the changesets config counts: fixed, ignore and changelog", async () => {
    const root = await released({ [`${captured}/v1.json`]: payload() });
    writeFiles(root, {
      [schema]: optionalRegion,
      ".changeset/config.json": { fixed: [["@example/*"]], changelog: ["./lines.cjs", { mark: "+" }] },
      ".changeset/lines.cjs": "exports.getReleaseLine = async (_, type, { mark }) => mark + type;",
    });
    expect(await release(root)).toEqual({ orders: "1.1.0", payments: "1.1.0" });
    expect(changelog(root)).toContain("\n+minor\n");

    const config = { ignore: ["@example/payments-events", "a-tool"], changelog: false };
    writeFiles(root, {
      ".changeset/config.json": config,
      [`${created}/v2.json`]: payload(),
      [`${captured}/v2.json`]: payload(),
    });
    expect(await release(root)).toEqual({ orders: "1.2.0" });
    expect(changelog(root)).not.toContain("1.2.0");
  });

  test("a pre-release is recorded, and is no baseline", async () => {
    const root = await released();
    const preState = ".changeset/pre.json";
    writeFiles(root, {
      [schema]: optionalRegion,
      [preState]: { mode: "pre", tag: "next", initialVersions: {}, changesets: [] },
    });
    expect(await release(root)).toEqual({ orders: "1.1.0-next.0" });
    expect((await versionCatalogue(root)).outcome).toBe("unchanged");
    writeFiles(root, { [schema]: payload({ area: { type: "string" } }) });
    expect(await release(root)).toEqual({ orders: "1.1.0-next.1" });

    writeFiles(root, { [preState]: { ...JSON.parse(readFileSync(join(root, preState), "utf8")), mode: "exit" } });
    expect(await release(root)).toEqual({ orders: "1.1.0" });
    expect(readFiles(join(root, ".changeset"))).toEqual({});
    expect(await check(root)).toMatchObject({ findings: [], changes: [] });
  });

  test("it leaves the lock file as npm would write it", async () => {
    const root = folderWith({ [schema]: payload(), "package.json": { name: "events", workspaces: ["packages/ts/*"] } });
    const lock = () => readFileSync(join(root, "package-lock.json"), "utf8");
    const install = () => mustRun("npm", ["install", "--offline", "--no-audit", "--no-update-notifier"], { cwd: root });
    install();
    await release(root);
    writeFiles(root, { [schema]: optionalRegion, [`${captured}/v1.json`]: payload() });
    await release(root);
    const ours = lock();
    expect(JSON.parse(ours).packages["packages/ts/orders"].version).toBe("1.1.0");
    install();
    expect(lock()).toBe(ours);
  });

  test("killed before any one of its writes, it is finished by the next run", async () => {
    const start = await released();
    writeFiles(start, { [schema]: optionalRegion });
    await changeset(start);
    mustRun(process.execPath, [cliPath, "generate"], { cwd: start });
    const copy = () => {
      const root = folderWith();
      cpSync(start, root, { recursive: true });
      return root;
    };
    const whole = copy();
    await versionCatalogue(whole);

    const killer = pathToFileURL(join(import.meta.dirname, "support/kill-before-write.mjs")).href;
    const outcomes = new Set();
    for (let step = 1; ; step++) {
      const root = copy();
      const env = { ...process.env, KILL_BEFORE_WRITE: String(step) };
      if (run(process.execPath, ["--import", killer, cliPath, "version"], { cwd: root, env }).status === 0) break;
      if (step === 3) await expect(check(root)).rejects.toMatchObject({ problems: [{ rule: "unfinished-version" }] });
      outcomes.add((await versionCatalogue(root)).outcome);
      expect(tracked(root), `killed before write ${step}`).toEqual(tracked(whole));
      rmSync(root, { recursive: true });
    }
    expect([...outcomes]).toEqual(["released", "finished"]);
  });
});
