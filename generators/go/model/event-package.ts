import type { Type } from "@eventwright/kit/shapes/shape";
import { shapesOf } from "@eventwright/kit/shapes/shapes";
import { resolve } from "@eventwright/kit/shapes/walk";
import { goPackageExports } from "@eventwright/model/layout";
import type { SchemaGraph } from "@eventwright/model/schema";
import { allowsNull, isDefined } from "./classify.ts";
import { constantsOf } from "./constants.ts";
import type { Coder, Declaration } from "./declaration.ts";
import { declareAlias, defineType, needsMethods } from "./declare.ts";
import { assignNames, claimName, withInitialisms } from "./identifiers.ts";
import { type GoPackage, SharedImports } from "./shared-package.ts";
import { type Use, Uses } from "./uses.ts";

export interface EventPackage extends GoPackage {
  /** The payload's type; it is the first declaration. */
  root: Use;
  /** How the package would declare a type that it takes from a shared package. */
  expand(declaration: Declaration): Declaration;
}

export function eventPackage(graph: SchemaGraph, rootName: string): EventPackage {
  const { root, names: neutralNames } = shapesOf(graph);
  const taken = new Set([...goPackageExports, rootName]);
  const names = typeNames(neutralNames, root, taken);

  // The root has no field to hold a pointer, so where it allows null it becomes a struct around one.
  const isWrapped = allowsNull(root);
  if (!isWrapped) names.set(root, rootName);
  else if (isDefined(root)) names.set(root, assignNames([claimName(`${rootName}Value`, "Type")], taken)[0] as string);

  const imports = new SharedImports();
  const rootUse: Use = { type: rootName, code: `code${rootName}`, holdsNull: isWrapped };
  const uses: Uses = new Uses((type) => {
    if (type === root) return rootUse;
    const name = names.get(type);
    if (name === undefined) return undefined;
    if (isDefined(type)) return { type: name, code: imports.find(type)?.code ?? `code${name}` };
    return { ...uses.underlying(type), type: name };
  });

  const constants = constantsOf(names, taken);
  const define = (type: Type, name: string): Declaration => ({
    ...defineType(type, name, `code${name}`, uses),
    constants: constants.get(type) ?? [],
  });
  const aliased = new Map<Declaration, Type>();
  const declare = (type: Type, name: string): Declaration => {
    if (!isDefined(type)) return declareAlias(type, name, uses.underlying(type).type);
    const shared = imports.find(type);
    if (!shared) return define(type, name);
    const alias = { ...declareAlias(type, name, shared.type), constants: constants.get(type) ?? [] };
    aliased.set(alias, type);
    return alias;
  };

  const first = isWrapped ? wrappedRoot(root, rootUse, names.get(root), uses) : plainRoot(root, rootUse, uses, define);
  const others = [...names].filter(([type]) => isWrapped || type !== root).map(([type, name]) => declare(type, name));
  const expand = (declaration: Declaration): Declaration => {
    const type = aliased.get(declaration);
    return type ? define(type, declaration.name) : declaration;
  };
  return { root: rootUse, declarations: [first, ...others], imports, expand };
}

/** The names that both languages share, with Go's initialisms in all but what the user named. */
function typeNames(neutralNames: Map<Type, string>, root: Type, taken: Set<string>): Map<Type, string> {
  const others = [...neutralNames].filter(([type]) => type !== root);
  const claims = others.map(([{ place }, name]) => {
    const given =
      place.fixedName ?? (place.owner === root.definition ? neutralNames.get(root) : place.owner.schema.fixedName);
    const length = given?.length ?? 0;
    return claimName(name.slice(0, length) + withInitialisms(name.slice(length)), "Value", name);
  });
  const assigned = assignNames(claims, taken);
  return new Map(others.map(([type], index) => [type, assigned[index] as string]));
}

function plainRoot(root: Type, use: Use, uses: Uses, define: (type: Type, name: string) => Declaration): Declaration {
  const declaration = define(root, use.type);
  const coder = declaration.coder as Coder;
  if (root.shape.kind !== "reference" || !needsMethods(resolve(root).type)) {
    return { ...declaration, coder: { ...coder, hasMethods: true } };
  }
  // A root that only refers to a definition is that type, so that its values move between events.
  const { type, code } = uses.underlying(root);
  const statements = [`${code}(c, v)`];
  return {
    ...declaration,
    underlying: `= ${type}`,
    coder: { ...coder, statements, hasMethods: false, mentions: [code] },
  };
}

function wrappedRoot(root: Type, use: Use, valueName: string | undefined, uses: Uses): Declaration {
  const value = valueName ? { type: valueName, code: `code${valueName}` } : uses.underlying(root);
  const { type, code } = uses.orNull(root, value);
  return {
    name: use.type,
    doc: [],
    fields: [{ name: "Value", type, doc: ["Value is nil when the payload is null."] }],
    constants: [],
    coder: { name: use.code, statements: [`${code}(c, &v.Value)`], hasMethods: true, mentions: [code] },
  };
}
