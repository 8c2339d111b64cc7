import type { PlannedFile } from "@eventwright/kit/generator";
import type { Definition } from "@eventwright/model/schema";
import { ValidatorModule } from "./compiler/module.ts";
import { tidy } from "./compiler/tidy.ts";
import { formatFunctionName } from "./formats.ts";
import { checkFunctionName, definitionPath, formatsPath, helpersPath } from "./layout.ts";
import { type ModuleImport, moduleFiles } from "./module-files.ts";
import { openPlaces } from "./open-places.ts";

/** An event's `validate`, with the definitions that only it has. */
export function renderEvent(path: string, root: Definition, owned: Set<Definition>): PlannedFile[] {
  const module = new ValidatorModule(root, { allErrors: false, owns: (definition) => owned.has(definition) });
  const places = openPlaces(root);
  const validate = `${module.helper("validator")}(${module.entry}${places ? `, ${JSON.stringify(places)}` : ""})`;
  return moduleFiles({ path, imports: importsOf(module), body: tidy(module.body), values: { validate } });
}

export function renderSharedDefinition(definition: Definition): PlannedFile[] {
  const module = new ValidatorModule(definition, { allErrors: false, owns: () => false });
  const path = definitionPath(definition);
  return moduleFiles({ path, imports: importsOf(module), body: tidy(module.body), functions: [module.entry] });
}

function importsOf({ helpers, formats, imports }: ValidatorModule): ModuleImport[] {
  return [
    { path: helpersPath, names: [...helpers].sort().map((name) => [name]) },
    { path: formatsPath, names: [...formats].sort().map((format) => [formatFunctionName(format)]) },
    ...[...imports].map(
      ([definition, local]): ModuleImport => ({
        path: definitionPath(definition),
        names: [[checkFunctionName(definition), local]],
      }),
    ),
  ];
}
