import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { expect, test } from "vitest";
import { npm, packTool } from "../support/packed-tool.ts";
import { folderWith, mustRun, repository, run } from "../support/project.ts";

const guide = readFileSync(join(repository, "docs/getting-started.md"), "utf8");
const blocks = (language) =>
  [...guide.matchAll(new RegExp(`^\`\`\`${language}\n(.*?)^\`\`\``, "gms"))].map(([, body]) => body);

const newestLts = 26;

function newestLtsNode() {
  const project = folderWith({ "package.json": {} });
  npm(project, "install", "--no-audit", "--no-fund", `node@${newestLts}`);
  return join(project, "node_modules/node/bin");
}

test.each([
  ["this Node", () => ""],
  ["the newest Node LTS", newestLtsNode],
])("on %s, the guide's commands lead from the packed tool to a release and a refused break", (_, nodeFolder) => {
  const home = folderWith({ "legacy/order-created.schema.json": blocks("json")[0] });
  const cwd = join(home, "events");
  mkdirSync(cwd);
  const node = nodeFolder();
  // As in a user's shell: without what npm tells its scripts, and without this repository's own tools.
  const path = [node, ...process.env.PATH.split(delimiter).filter((folder) => !folder.includes("node_modules"))];
  const env = {
    ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !/^(?:npm_|NODE$|INIT_CWD)/.test(name))),
    PATH: path.filter(Boolean).join(delimiter),
    TOOL: packTool(),
    TURBO_TELEMETRY_DISABLED: "1",
    ...Object.fromEntries(
      ["AUTHOR", "COMMITTER"].flatMap((role) => [
        [`GIT_${role}_NAME`, "Test"],
        [`GIT_${role}_EMAIL`, "test@example.com"],
      ]),
    ),
  };
  const shell = (script) => mustRun("bash", ["-e", "-c", script], { cwd, env });
  const version = shell("node --version").trim();
  console.log(`Getting started, on Node ${version}`);
  expect(version === process.version).toBe(node === "");

  const [start, adopt, release, check, nextVersion, ...rest] = blocks("sh");
  expect(rest).toEqual([]);
  for (const script of [start, adopt, release]) shell(script);
  expect(JSON.parse(readFileSync(join(cwd, "packages/ts/orders/package.json"), "utf8"))).toMatchObject({
    name: "@acme/orders-events",
    version: "1.0.0",
  });
  expect(shell("npm ci --silent && npm start --silent >/dev/null && git status --porcelain")).toBe("");

  const schema = join(cwd, "schemas/orders/checkout/order-created/v1.json");
  writeFileSync(schema, readFileSync(schema, "utf8").replace('["orderId"]', '["orderId", "couponCode"]'));
  expect(run("bash", ["-c", check], { cwd, env })).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(/required-added.*"orderId"/s),
  });
  shell(nextVersion);
});
