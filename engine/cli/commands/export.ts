import { type JsonObject, stringifyJson } from "@eventwright/model/json";
import { Command, Option } from "commander";
import { defineCommand, examplesText } from "../command.ts";
import { printReport } from "../output.ts";

const examples = ["export asyncapi", "export asyncapi --service orders/checkout --out asyncapi.yaml"];

const asyncapiCommand: Command = defineCommand<{ service?: string; out?: string }>({
  name: "asyncapi",
  description: "Describe the catalogue, or one service, as an AsyncAPI 3 document.",
  options: [
    new Option("--service <name>", "only this <domain>/<service>, or this declared consumer"),
    new Option("--out <file>", "write a file, as YAML if its name ends in .yaml or .yml, instead of printing JSON"),
  ],
  examples,
  async run({ root, format, service, out }) {
    const { loadCatalogue } = await import("@eventwright/catalogue/load-catalogue");
    const { exportAsyncApi } = await import("@eventwright/asyncapi/document");
    const { document, warnings: problems } = exportAsyncApi(loadCatalogue(root), service);
    const text = await textOf(document, out);
    if (out === undefined) {
      process.stdout.write(text);
      if (problems.length > 0)
        printReport({ json: { problems }, problems, summary: [] }, { root, format }, process.stderr);
      return undefined;
    }
    const { writeAtomically } = await import("@eventwright/generate/work-folder");
    writeAtomically(out, text);
    return { json: { file: out, problems }, problems, summary: [`Wrote ${out}.`] };
  },
});

async function textOf(document: JsonObject, file = ""): Promise<string> {
  if (!/\.ya?ml$/i.test(file)) return `${stringifyJson(document, 2)}\n`;
  const { stringify } = await import("yaml");
  // Many readers still follow YAML 1.1, where a bare `no` or `2030-06-30` is not a string.
  return stringify(document, { aliasDuplicateObjects: false, compat: "yaml-1.1", lineWidth: 0 });
}

export const exportCommand: Command = new Command("export")
  .description("Describe the catalogue in another format.")
  .addHelpText("after", examplesText(examples))
  .addCommand(asyncapiCommand);
