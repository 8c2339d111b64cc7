import { cpSync, existsSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { readLedger } from "@eventwright/release/ledger/ledger";
import { hashJson, releaseText } from "@eventwright/release/ledger/release-file";
import { beforeAll, expect, test } from "vitest";
import { commit, git, startRepository } from "./support/git.ts";
import { folderWith, writeFiles } from "./support/project.ts";
import {
  captured,
  changeset,
  check,
  created,
  optionalRegion,
  payload,
  release,
  released,
  requiredRegion,
  rules,
} from "./support/release.ts";

const schema = `${created}/v1.json`;
const metadata = `${created}/event.yaml`;
const record = "schemas/.published/orders/1.0.0.json";

let main = "";
beforeAll(async () => {
  main = startRepository(await released({ [`${captured}/v1.json`]: payload() }));
});

function branch() {
  const root = folderWith();
  cpSync(main, root, { recursive: true });
  git(root, "switch", "--quiet", "--create", "feature");
  return root;
}

const ways = {
  "deleting the ledger": (root) => rmSync(join(root, "schemas/.published"), { recursive: true }),
  "forging the ledger": (root) => {
    const [orders] = readLedger(root).releases;
    const forged = { $schema: "https://json-schema.org/draft/2020-12/schema", ...requiredRegion };
    Object.assign(orders.events["orders.checkout.order-created.v1"], { schema: forged, hash: hashJson(forged) });
    writeFiles(root, { [record]: releaseText(orders) });
  },
  "loosening the event's compatibility": (root) => writeFiles(root, { [metadata]: { compatibility: "none" } }),
  "loosening the catalogue's": (root) => writeFiles(root, { "eventwright.yaml": { compatibility: "forward" } }),
  "going back to draft": (root) => writeFiles(root, { [metadata]: { versions: { v1: { status: "draft" } } } }),
  "releasing over it": async (root) => {
    writeFiles(root, { [metadata]: { compatibility: "none" } });
    await release(root);
    rmSync(join(root, metadata));
  },
  "releasing it and undoing the schema": async (root) => {
    await ways["releasing over it"](root);
    writeFiles(root, { [schema]: payload() });
  },
};

test.each(Object.keys(ways))("%s does not hide a break", async (way) => {
  const root = branch();
  writeFiles(root, { [schema]: requiredRegion });
  await ways[way](root);
  commit(root);
  expect(rules(await check(root, "main"))).toContain("required-added");
});

test("a sunset released on the same branch does not allow a removal", async () => {
  const root = branch();
  writeFiles(root, { [metadata]: { versions: { v1: { status: "deprecated", sunset: "2020-01-01" } } } });
  await release(root);
  rmSync(join(root, created), { recursive: true });
  await release(root);
  expect(rules(await check(root, "main"))).toEqual(["event-removed"]);
});

test("an edited or deleted release is an error by itself, and a reformatted one is not", async () => {
  const root = branch();
  const text = readFileSync(join(root, record), "utf8");
  writeFiles(root, { [record]: JSON.stringify(JSON.parse(text), null, "\t").replaceAll("\n", "\r\n") });
  expect((await check(root, "main")).findings).toEqual([]);
  writeFiles(root, { [record]: text.replace('"string"', '"number"') });
  expect(rules(await check(root, "main"))).toEqual(["ledger-changed"]);
  rmSync(join(root, record));
  expect(rules(await check(root, "main"))).toEqual(["ledger-changed"]);
});

test("a looser setting counts once it is in the ref", async () => {
  const root = branch();
  writeFiles(root, { "schemas/orders/checkout/service.yaml": { compatibility: "none" } });
  commit(root);
  writeFiles(root, { [schema]: requiredRegion });
  expect((await check(root, "HEAD")).verdict).toBe("compatible");
});

test("a true release branch passes, and its report has its changes, waivers and versions", async () => {
  const root = branch();
  writeFiles(root, { [schema]: payload({ id: { type: "string", maxLength: 9 } }) });
  const [{ file, ...waiver }] = (await check(root)).findings[0].waivers ?? [];
  writeFiles(root, { [file]: { waivers: [{ ...waiver, reason: "Ids are short" }] } });
  await release(root);
  commit(root);
  expect(await check(root, "main")).toMatchObject({
    verdict: "compatible",
    findings: [{ file: schema, waived: { reason: "Ids are short" } }],
    changes: [{ event: "orders/checkout/order-created@v1", kind: "changed" }],
    releases: [{ domain: "orders", from: "1.0.0", to: "1.1.0" }],
  });
});

test("a branch that is behind has removed nothing, but still answers for what it changes", async () => {
  const root = branch();
  git(root, "switch", "--quiet", "main");
  writeFiles(root, {
    [schema]: optionalRegion,
    [`${created}/v2.json`]: payload(),
    "schemas/new/service/thing/v1.json": payload(),
  });
  await release(root);
  commit(root);
  git(root, "switch", "--quiet", "feature");
  expect((await check(root, "main")).findings).toEqual([]);
  writeFiles(root, { [schema]: payload({ other: { type: "string" } }) });
  expect(rules(await check(root, "main"))).toEqual([]);
  await release(root);
  expect(rules(await check(root, "main"))).toEqual(["ledger-fork"]);

  git(root, "stash", "--quiet", "--include-untracked");
  writeFiles(root, { [schema]: payload({ region: { type: "integer" } }) });
  expect((await check(root, "main")).verdict).toBe("breaking");
});

test("it works in a shallow clone, where a deleted ledger hides nothing either", async () => {
  const origin = branch();
  writeFiles(origin, { [schema]: optionalRegion });
  commit(origin);
  const root = folderWith();
  git(root, "clone", "--quiet", "--depth", "1", "--no-single-branch", pathToFileURL(origin).href, ".");
  expect(rules(await check(root, "origin/main"))).toEqual([]);
  writeFiles(root, { [schema]: requiredRegion });
  ways["deleting the ledger"](root);
  const result = await check(root, "origin/main");
  expect([rules(result), rules(result, "warning")[0]]).toEqual([["required-added"], "ledger-behind"]);
});

test("it works in a folder of the repository", async () => {
  const top = folderWith();
  const root = join(top, "my events");
  cpSync(join(main, "schemas"), join(root, "schemas"), { recursive: true });
  startRepository(top);
  writeFiles(root, { [schema]: requiredRegion, [metadata]: { compatibility: "none" } });
  expect(rules(await check(root, "main"))).toEqual(["required-added"]);
});

test("a ref that Git does not know is an error, and is never taken for an option", async () => {
  const root = branch();
  for (const ref of ["nowhere", "", "--output=made", "main; touch made", "main..feature", "^main"]) {
    await expect(check(root, ref)).rejects.toMatchObject({ problems: [{ rule: "unknown-ref" }] });
  }
  expect(existsSync(join(root, "made"))).toBe(false);
});

test("branches that release different domains, or add changesets to one, merge without conflict", async () => {
  const root = branch();
  const onBranch = async (name, files, step) => {
    git(root, "switch", "--quiet", "--create", name, "main");
    writeFiles(root, files);
    await step(root);
    commit(root);
  };
  const merge = (...names) => {
    git(root, "switch", "--quiet", "main");
    for (const name of names) git(root, "merge", "--quiet", "--no-edit", name);
  };
  await onBranch("orders", { [schema]: optionalRegion }, release);
  await onBranch("payments", { [`${captured}/v1.json`]: optionalRegion }, release);
  merge("orders", "payments");
  expect(await check(root)).toMatchObject({ findings: [], changes: [] });

  await onBranch("one", { "schemas/orders/checkout/one/v1.json": payload() }, changeset);
  await onBranch("two", { "schemas/orders/checkout/two/v1.json": payload() }, changeset);
  merge("one", "two");
  expect(await changeset(root)).toMatchObject({ written: [], removed: [], releases: [{ to: "1.2.0" }] });
});
