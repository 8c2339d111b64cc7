import { execFileSync } from "node:child_process";
import { cpSync, mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { loadCatalogue } from "@eventwright/catalogue/load-catalogue";
import { generatePackages } from "@eventwright/generate/generate";
import type { Catalogue } from "@eventwright/model/catalogue";
import { stringifyJson } from "@eventwright/model/json";
import { toSelfContainedSchema } from "@eventwright/model/json-schema";
import { goEvent } from "@eventwright/model/layout";
import { goEnvironment, writeConsumerModule } from "../../test/support/go-workspace.ts";
import { dataPath, type Figure, median, speedUp } from "./measure.ts";

const peer = "github.com/santhosh-tekuri/jsonschema/v6@v6.0.3";

export default async function benchmark(scratch: string): Promise<Figure[]> {
  // Read where it is, and generated into the scratch folder.
  const source = loadCatalogue(dataPath("catalogues", "octokit"));
  const catalogue = { ...source, root: join(scratch, "catalogue") };
  mkdirSync(catalogue.root);
  await generatePackages(catalogue, { targets: ["go"] });

  const program = join(scratch, "program");
  cpSync(fileURLToPath(new URL("go-parse", import.meta.url)), program, { recursive: true });
  writeConsumerModule(program, catalogue);
  writeRegistrations(program, source);
  const go = (...args: string[]): string =>
    execFileSync("go", args, { cwd: program, env: goEnvironment, encoding: "utf8", stdio: "pipe" });
  go("get", peer);
  go("vet", ".");
  const times: Record<"parse" | "baseline" | "unmarshal", number[]> = JSON.parse(go("run", "."));

  const parse = median(times.parse);
  return [
    speedUp("Go Parse, against santhosh-tekuri and then json.Unmarshal", parse, median(times.baseline), "µs", 3),
    speedUp("Go Parse, against json.Unmarshal alone", parse, median(times.unmarshal), "µs"),
  ];
}

function writeRegistrations(program: string, { root, config, domains }: Catalogue): void {
  const imports: string[] = [];
  const calls: string[] = [];
  for (const domain of domains) {
    for (const event of domain.events.filter(({ exampleFiles }) => exampleFiles.length > 0)) {
      const name = `e${imports.length}`;
      writeFileSync(join(program, `${name}.json`), stringifyJson(toSelfContainedSchema(event.graph)));
      const files = [`${name}.json`, ...event.exampleFiles.map((file) => join(root, file))];
      imports.push(`import ${name} "${goEvent(config, domain, event).import}"\n`);
      calls.push(`register(${name}.Parse, ${files.map((file) => JSON.stringify(file)).join(", ")})\n`);
    }
  }
  writeFileSync(join(program, "events.go"), `package main\n${imports.join("")}func init() {\n${calls.join("")}}\n`);
}
