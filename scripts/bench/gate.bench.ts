import { spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { loadSchema } from "@eventwright/catalogue/load-schema";
import { stringifyJson } from "@eventwright/model/json";
import { toSelfContainedSchema } from "@eventwright/model/json-schema";
import { check_compat, initSync } from "jsoncompat";
import type * as library from "../../engine/library/index.ts";
import { copyCatalogue } from "./copy-catalogue.ts";
import { gateQuestions } from "./gate-questions.ts";
import { type Benchmark, type Figure, millisecondsOf, speedUp } from "./measure.ts";

/** One cold pass each: the peer takes too long for more. Ours includes loading and confirming counterexamples. */
async function againstJsoncompat(): Promise<Figure> {
  const questions = gateQuestions();
  // The built library, as users have it. From source, the time would include compiling its TypeScript.
  const { compareSchemas }: typeof library = await import(new URL("../../dist/index.js", import.meta.url).href);
  const ours = await millisecondsOf(async () => {
    for (const { old, next, mode } of questions) await compareSchemas(old, next, { mode, strict: true });
  });

  // It reads draft 2020-12 only. Lifting the pairs is not counted against it.
  const lift = (schema: object): string => stringifyJson(toSelfContainedSchema(loadSchema(schema)));
  const lifted = questions.map(({ old, next, mode }) => (mode === "backward" ? [next, old] : [old, next]).map(lift));
  const wasm = join(dirname(fileURLToPath(import.meta.resolve("jsoncompat"))), "jsoncompat_wasm_bg.wasm");
  initSync({ module: readFileSync(wasm) });
  let refused = 0;
  const peer = await millisecondsOf(() => {
    for (const [reader = "", writer = ""] of lifted) {
      try {
        check_compat(reader, writer, "serializer");
      } catch {
        refused++;
      }
    }
  });
  return speedUp(
    `${questions.length} compatibility questions, against jsoncompat (which refuses ${refused})`,
    ours,
    peer,
    "ms",
    10,
  );
}

async function checkSharedChange(root: string): Promise<Figure> {
  copyCatalogue("octokit", root);
  const run = (command: string, expectedStatus: number): void => {
    const { status, stderr } = spawnSync(process.execPath, ["bin/eventwright.js", command, "--root", root], {
      maxBuffer: 2 ** 30,
    });
    if (status !== expectedStatus) throw new Error(`${command} exited with ${status}: ${stderr}`);
  };
  run("changeset", 0);
  run("version", 0);
  const path = join(root, "schemas/github/_shared/user.schema.json");
  const user = JSON.parse(readFileSync(path, "utf8"));
  user.properties.login.maxLength = 39;
  writeFileSync(path, JSON.stringify(user));
  const milliseconds = await millisecondsOf(() => run("check", 1));
  return { work: "`check` on octokit, after a change to its shared `user`", result: `${Math.round(milliseconds)} ms` };
}

const benchmark: Benchmark = async (scratch) => [await againstJsoncompat(), await checkSharedChange(scratch)];
export default benchmark;
