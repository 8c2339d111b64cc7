import { cpSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { limits } from "@eventwright/catalogue/files/limits";
import { readLedger } from "@eventwright/release/ledger/ledger";
import { releaseText } from "@eventwright/release/ledger/release-file";
import { describe, expect, test } from "vitest";
import { eventwright, folderWith, repository, writeFiles } from "./support/project.ts";
import { check, created, rules } from "./support/release.ts";

/** Written by the first release of the tool, in format 1. Never regenerate it: add another beside it. */
function fixture() {
  const root = folderWith();
  cpSync(join(repository, "test/fixtures/ledger-format-1/testdata"), root, { recursive: true });
  return root;
}

const record = (version) => `schemas/.published/orders/${version}.json`;

function edit(root, file, change) {
  writeFiles(root, { [file]: change(readFileSync(join(root, file), "utf8")) });
}

describe("a ledger in format 1", () => {
  test("opens, with its history, and matches its catalogue", async () => {
    const root = fixture();
    const history = readLedger(root)
      .snapshots("orders")
      .map(({ release, events }) => [
        release.version,
        ...[...events.values()].map(({ version, status }) => `v${version} ${status}`),
      ]);
    expect(history).toEqual([
      ["1.0.0", "v1 stable", "v2 stable"],
      ["1.1.0", "v1 deprecated", "v2 stable"],
      ["2.0.0-next.0", "v2 stable"],
      ["2.0.0", "v2 stable"],
    ]);
    expect(await check(root)).toEqual({ verdict: "compatible", findings: [], changes: [], releases: [] });
  });

  test("still gates: to the last digit, with its waiver, and with its retired wire type", async () => {
    const root = fixture();
    edit(root, `${created}/v2.json`, (text) => text.replace("9223372036854775807", "9223372036854775806"));
    cpSync(join(root, created, "v2.json"), join(root, created, "v1.json"));
    const { findings } = await check(root);
    expect(findings).toMatchObject([
      { severity: "error", rule: "wire-type-reused" },
      { severity: "error", pointer: "/sequence" },
      { waived: { reason: "No code was ever longer.", release: "1.1.0" } },
    ]);
  });

  test("survives other white space, CRLF and a byte-order mark", async () => {
    const root = fixture();
    edit(root, record("1.0.0"), (text) => `\uFEFF${text.replaceAll('":', '" :\n\t').replaceAll("\n", "\r\n")}`);
    expect(rules(await check(root))).toEqual([]);
  });

  test("may be larger than a catalogue's own files", () => {
    const root = fixture();
    edit(root, record("2.0.0"), (text) => text + " ".repeat(limits.fileBytes));
    expect(readLedger(root).releases).toHaveLength(4);
  });
});

describe("a ledger that cannot be trusted is an error, never a missing baseline", () => {
  const damage = {
    "cut short": (text) => text.slice(0, -40),
    empty: () => "",
    "with conflict markers": (text) => `<<<<<<< HEAD\n${text}`,
    "another JSON value": () => '{"format":1}',
    "with an edited schema": (text) => text.replace('"string"', '"number"'),
    "with an edited status": (text) => text.replace('"stable"', '"draft"'),
  };
  test.each(Object.keys(damage))("%s", async (kind) => {
    const root = fixture();
    edit(root, record("1.0.0"), damage[kind]);
    await expect(check(root)).rejects.toMatchObject({ problems: [{ rule: "ledger-damaged", file: record("1.0.0") }] });
  });

  test("from a newer format, to every command that reads it", () => {
    const root = fixture();
    edit(root, record("2.0.0"), () => '{"format":2}');
    for (const command of ["check", "changeset", "version"]) {
      expect(eventwright(root, command)).toMatchObject({
        status: 2,
        stderr: expect.stringContaining("Upgrade eventwright"),
      });
    }
  });

  test("under another version's name", async () => {
    const root = fixture();
    cpSync(join(root, record("2.0.0")), join(root, record("2.0.1")));
    await expect(check(root)).rejects.toMatchObject({ problems: [{ rule: "ledger-damaged" }] });
  });

  test("with a release missing: the first, one between, or the newest", async () => {
    for (const version of ["1.0.0", "1.1.0", "2.0.0"]) {
      const root = fixture();
      writeFiles(root, { "packages/ts/orders/package.json": { version: "2.0.0", eventwright: {} } });
      rmSync(join(root, record(version)));
      await expect(check(root)).rejects.toMatchObject({ problems: [{ rule: "ledger-gap" }] });
    }
  });

  test("with two releases that follow the same one", async () => {
    const root = fixture();
    const [, second] = readLedger(root).releases;
    writeFiles(root, { [record("1.0.1")]: releaseText({ ...second, version: "1.0.1" }) });
    await expect(check(root)).rejects.toMatchObject({ problems: [{ rule: "ledger-fork" }] });
  });
});
