import { execFileSync, spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { copyCatalogue } from "./copy-catalogue.ts";
import type { Pass } from "./gate-pass.ts";
import { gateQuestions } from "./gate-questions.ts";
import { type Benchmark, type Figure, interleave, millisecondsOf, speedUp } from "./measure.ts";

async function againstJsoncompat(): Promise<Figure> {
  const script = fileURLToPath(new URL("gate-pass.ts", import.meta.url));
  const unanswered = { ours: 0, peer: 0 };
  const time = (side: keyof typeof unanswered): number => {
    const pass: Pass = JSON.parse(
      execFileSync(process.execPath, ["--import", "tsx", script, side], { encoding: "utf8" }),
    );
    unanswered[side] = pass.unanswered;
    return pass.milliseconds;
  };
  const { ours, peer } = await interleave(3, { ours: () => time("ours"), peer: () => time("peer") });
  const questions = `${gateQuestions().length} compatibility questions (${unanswered.ours} unproven)`;
  return speedUp(`${questions}, against jsoncompat (which refuses ${unanswered.peer})`, ours, peer, "ms", 10);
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
