import { readFileSync } from "node:fs";
import { join } from "node:path";
import { loadCatalogue } from "@eventwright/catalogue/load-catalogue";
import { generatePackages } from "@eventwright/generate/generate";
import { type Catalogue, eventLabel } from "@eventwright/model/catalogue";
import { goEvent, goModule } from "@eventwright/model/layout";
import { goEnvironment, writeConsumerModule } from "./go-workspace.ts";
import { folderWith, mustRun, repository } from "./project.ts";

export interface GoRequest {
  /** `<domain>/<service>/<event>@v<N>` */
  event: string;
  payload: string | Buffer;
}

export interface GoVerdict {
  ok: boolean;
  pointer?: string;
  /** Missing where a valid payload does not fit its Go type. */
  keyword?: string;
  message?: string;
}

export interface GoAnswer {
  validate: GoVerdict;
  parse: GoVerdict;
  /** Of `Marshal` on what `Parse` gave. */
  marshal?: GoVerdict;
  /** After `Parse` and `json.Marshal`. */
  json?: string;
  /** After `json.Unmarshal` and `json.Marshal`. */
  unmarshalled?: string;
  read: GoVerdict;
  /** After `Read` and `json.Marshal`. */
  readJson?: string;
}

/** Answers the requests in order, in one process. */
export type GoDriver = (requests: GoRequest[]) => GoAnswer[];

/** Writes only the Go modules of a catalogue, in this process. */
export async function generateGo(root: string): Promise<Catalogue> {
  const catalogue = loadCatalogue(root);
  await generatePackages(catalogue, { targets: ["go"] });
  return catalogue;
}

/** Builds one program with every event of a catalogue whose Go modules are generated. */
export function buildGoDriver(catalogue: Catalogue): GoDriver {
  const events = catalogue.domains.flatMap((domain) =>
    domain.events.map((event) => ({ label: eventLabel(event), path: goEvent(catalogue.config, domain, event).import })),
  );
  const imports = events.map(({ path }, index) => `import e${index} "${path}"\n`);
  const calls = events.map(
    ({ label }, n) => `register("${label}", e${n}.Validate, e${n}.Parse, e${n}.Read, e${n}.Marshal)\n`,
  );
  const folder = folderWith({
    "main.go": readFileSync(join(repository, "test/support/go-driver/main.go")),
    "events.go": `package main\n${imports.join("")}func init() {\n${calls.join("")}}\n`,
  });
  writeConsumerModule(folder, catalogue);
  const program = join(folder, "driver.exe");
  mustRun("go", ["vet", "."], { cwd: folder, env: goEnvironment });
  mustRun("go", ["build", "-ldflags=-s -w", "-o", program, "."], { cwd: folder, env: goEnvironment });

  return (requests) => {
    const lines = requests.map(({ event, payload }) =>
      JSON.stringify({ event, payload: Buffer.from(payload).toString("base64") }),
    );
    const output = mustRun(program, [], { input: lines.join("\n") });
    return output.split("\n", requests.length).map((line) => JSON.parse(line));
  };
}

/** What gofmt would change in a catalogue's generated modules: nothing, if all is well. */
export function gofmtChanges({ root }: Catalogue): string {
  return mustRun("gofmt", ["-s", "-l", "packages/go"], { cwd: root });
}

/** Throws unless every generated module passes go vet. */
export function vetGo(catalogue: Catalogue): void {
  const folder = folderWith();
  writeConsumerModule(folder, catalogue);
  const patterns = catalogue.domains.map((domain) => `${goModule(catalogue.config, domain).name}/...`);
  mustRun("go", ["vet", ...patterns], { cwd: folder, env: goEnvironment });
}
