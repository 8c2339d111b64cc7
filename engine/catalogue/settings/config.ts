import { existsSync } from "node:fs";
import { join } from "node:path";
import type { Config } from "@eventwright/model/catalogue";
import { configFiles } from "@eventwright/model/layout";
import type { ProblemList } from "../problem-list.ts";
import { readSettings } from "./settings-file.ts";

type WrittenConfig = {
  [Key in keyof Config]?: Config[Key] extends string | unknown[] ? Config[Key] : Partial<Config[Key]>;
};

/** The config with its defaults. If it has a problem, only the defaults, so that loading can go on to find more. */
export function readConfig(root: string, problems: ProblemList): Config {
  const [file, second] = configFiles.filter((name) => existsSync(join(root, name)));
  if (second) problems.addForPath(second, "ambiguous-file", `${file} is there too.`, "Keep one of them.");
  const written = (file && readSettings<WrittenConfig>(root, file, "config", problems)) || {};
  return {
    npm: { ...written.npm, scope: (written.npm?.scope ?? "@example").replace(/^@?/, "@") },
    go: { module: written.go?.module ?? "example.com/events" },
    targets: written.targets ?? ["typescript", "go"],
    defaultDialect: written.defaultDialect ?? "draft-07",
    compatibility: written.compatibility ?? "backward",
    codeowners: written.codeowners,
    lint: written.lint ?? {},
  };
}
