import type { PlannedFile } from "@eventwright/kit/generator";
import { renderTemplate } from "@eventwright/kit/template";
import { commentText } from "./model/comments.ts";
import type { Declaration } from "./model/declaration.ts";
import type { GoPackage } from "./model/shared-package.ts";
import { constantLines, fieldLines, header, importsFor } from "./source-text.ts";

/** Where a package is, and its doc comment. */
export interface PackagePlace {
  module: string;
  path: string;
  packageName: string;
  doc: string[];
}

/** A package's types, and apart from them their JSON code. */
export function packageFiles({ declarations, imports }: GoPackage, place: PackagePlace): PlannedFile[] {
  const { module, path, packageName } = place;
  const typesUsed = declarations.flatMap(
    ({ underlying, fields }) => underlying ?? fields?.map(({ type }) => type) ?? [],
  );
  const types = renderTemplate("generators/go/templates/types.go.hbs", {
    header,
    packageName,
    doc: commentText(place.doc),
    imports: importsFor(typesUsed, module, imports),
    declarations: declarations.map((declaration) => ({
      name: declaration.name,
      doc: commentText(declaration.doc),
      definition: definitionOf(declaration),
      constants: constantLines(declaration),
    })),
  });

  const coders = declarations.flatMap(({ name, coder }) =>
    coder ? [{ variants: undefined, ...coder, type: name, body: coder.statements.join("\n\t") }] : [],
  );
  const json = renderTemplate("generators/go/templates/json.go.hbs", {
    header,
    packageName,
    imports: importsFor(["codec.Coder", ...coders.flatMap(({ mentions }) => mentions)], module, imports),
    coders,
  });
  return [
    { path: `${path}/types.go`, contents: types },
    { path: `${path}/json.go`, contents: json },
  ];
}

function definitionOf({ underlying, fields = [] }: Declaration): string {
  return underlying ?? (fields.length === 0 ? "struct{}" : `struct {\n${fieldLines(fields)}}`);
}
