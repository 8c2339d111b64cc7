import type { ExportedNames } from "@eventwright/kit/generator";
import type { Config, Domain, EventVersion } from "@eventwright/model/catalogue";
import { goEvent } from "@eventwright/model/layout";
import type { Declaration } from "./model/declaration.ts";
import { eventPackage } from "./model/event-package.ts";

/** Signatures see through aliases, as the compiler does: giving a string a name, or sharing a struct, breaks nothing. */
export function exportedNames(event: EventVersion, domain: Domain, config: Config): ExportedNames {
  const { root, declarations, expand } = eventPackage(event.graph, goEvent(config, domain, event).type);
  const expanded = declarations.map(expand);
  const aliases = new Map(expanded.filter(isAlias).map(({ name, underlying = "" }) => [name, underlying.slice(2)]));
  const plain = (type: string): string =>
    type.replace(/(?<![.\w])[A-Z]\w*/g, (name) => (aliases.has(name) ? plain(aliases.get(name) as string) : name));

  const names: ExportedNames = {
    EventType: "const",
    EventVersion: "const",
    Validate: "func([]byte) error",
    Parse: `func([]byte) (*${root.type}, error)`,
    Read: `func([]byte) (*${root.type}, error)`,
    EventDefinition: `payload.Definition[${root.type}]`,
    Marshal: `func(*${root.type}) ([]byte, error)`,
  };
  for (const { name, underlying, fields, constants } of expanded) {
    names[name] = underlying ? plain(underlying) : "struct";
    for (const field of fields ?? []) names[`${name}.${field.name}`] = plain(field.type);
    for (const constant of constants) names[constant.name] = `const ${name} = ${constant.value}`;
  }
  return names;
}

function isAlias({ underlying }: Declaration): boolean {
  return underlying?.startsWith("= ") ?? false;
}
