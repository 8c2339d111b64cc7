import { resolve } from "node:path";
import type { Mode } from "@eventwright/model/catalogue";
import { relativePath } from "@eventwright/model/paths";
import { InputError, type Problem } from "@eventwright/model/problem";
import { type Command, Option } from "commander";
import { defineCommand } from "../command.ts";

export const diffCommand: Command = defineCommand<{ mode: Mode; strict?: boolean }>({
  name: "diff",
  description: "Compare two schema files.",
  arguments: { "<old>": "the schema before the change", "<new>": "the schema after it" },
  options: [
    new Option("--mode <mode>", "which way payloads must stay valid")
      .choices(["backward", "forward", "full"])
      .default("backward"),
    new Option("--strict", "ask only whether payloads stay valid, without the default policy"),
  ],
  examples: ["diff v1.json v2.json", "diff old.yaml new.yaml --mode full --strict --format json"],
  async run({ root, mode, strict = false }, files) {
    const { loadSchemaFile } = await import("@eventwright/catalogue/load-schema");
    const { createLocator } = await import("@eventwright/catalogue/files/data-file");
    const { compareGraphs } = await import("@eventwright/compat/compare");

    const faults: Problem[] = [];
    const [old, next] = files.map((file) => {
      try {
        return loadSchemaFile(resolve(root), relativePath(root, file));
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        faults.push(...error.problems);
        return undefined;
      }
    });
    if (!old || !next) throw new InputError(faults);

    const { verdict, findings } = compareGraphs(old, next, { mode, strict });
    const locate = createLocator(root);
    return {
      failed: verdict !== "compatible",
      json: { verdict, findings: findings.map(({ origin: _, ...finding }) => finding) },
      problems: findings.map(({ origin, ...finding }) => ({ ...finding, ...locate(origin) })),
      summary: [`The change is ${verdict} (${mode}${strict ? ", strict" : ""}).`],
    };
  },
});
