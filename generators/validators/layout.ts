import { hashOf } from "@eventwright/model/hash";
import type { Definition } from "@eventwright/model/schema";

/** Holds what the validators of a package share. Paths here are inside the package, and have no extension. */
const internalDirectory = "_internal/validators";

export const helpersPath: string = `${internalDirectory}/helpers`;
export const formatsPath: string = `${internalDirectory}/formats`;
export const idnaPath: string = `${internalDirectory}/idna`;
export const idnaTablesPath: string = `${internalDirectory}/idna-tables`;

function shortName({ nameCandidates: [name = "Value"] }: Definition): string {
  return name.slice(0, 60);
}

export function checkFunctionName(definition: Definition): string {
  return `check${shortName(definition)}`;
}

/** The hash keeps definitions of one name apart, whatever else the domain holds. */
export function definitionPath(definition: Definition): string {
  return `${internalDirectory}/schemas/${shortName(definition)}-${hashOf(definition.key).slice(0, 10)}`;
}
