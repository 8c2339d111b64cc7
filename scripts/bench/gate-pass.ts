// Answers every question once, as `ours` or as the `peer`, and prints a `Pass`. A process of its own keeps it cold.
import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { loadSchema } from "@eventwright/catalogue/load-schema";
import { stringifyJson } from "@eventwright/model/json";
import { toSelfContainedSchema } from "@eventwright/model/json-schema";
import { check_compat, initSync } from "jsoncompat";
import type * as library from "../../engine/library/index.ts";
import { gateQuestions, type Question } from "./gate-questions.ts";
import { millisecondsOf } from "./measure.ts";

export interface Pass {
  milliseconds: number;
  unanswered: number;
}

/** Includes loading the gate and the schemas, and confirming every counterexample. */
async function ours(questions: Question[]): Promise<Pass> {
  // The built library, as users have it. From source, the time would include compiling its TypeScript.
  const { compareSchemas }: typeof library = await import(new URL("../../dist/index.js", import.meta.url).href);
  let unanswered = 0;
  const milliseconds = await millisecondsOf(async () => {
    for (const { old, next, mode } of questions) {
      const { verdict } = await compareSchemas(old, next, { mode, strict: true });
      if (verdict === "unproven") unanswered++;
    }
  });
  return { milliseconds, unanswered };
}

/** jsoncompat reads draft 2020-12 only. Lifting the pairs is not counted against it, nor is loading it. */
async function peer(questions: Question[]): Promise<Pass> {
  const lift = (schema: object): string => stringifyJson(toSelfContainedSchema(loadSchema(schema)));
  const lifted = questions.map(({ old, next, mode }) => (mode === "backward" ? [next, old] : [old, next]).map(lift));
  const wasm = join(dirname(fileURLToPath(import.meta.resolve("jsoncompat"))), "jsoncompat_wasm_bg.wasm");
  initSync({ module: readFileSync(wasm) });
  let unanswered = 0;
  const milliseconds = await millisecondsOf(() => {
    for (const [reader = "", writer = ""] of lifted) {
      try {
        check_compat(reader, writer, "serializer");
      } catch {
        unanswered++;
      }
    }
  });
  return { milliseconds, unanswered };
}

console.log(JSON.stringify(await (process.argv[2] === "peer" ? peer : ours)(gateQuestions())));
