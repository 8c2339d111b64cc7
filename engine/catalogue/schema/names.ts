import { hashOf } from "@eventwright/model/hash";
import { isJsonObject } from "@eventwright/model/json";
import { pointerSegments } from "@eventwright/model/pointer";
import { pascalCase } from "@eventwright/model/text";
import type { Target } from "./document.ts";

/** Names for the schema at a place, from short to fully qualified. They depend on nothing but that place. */
export function nameCandidates({ resource, pointer, value }: Target): string[] {
  const { title, "x-name": fixedName } = isJsonObject(value) ? value : {};
  if (typeof fixedName === "string") return [fixedName.charAt(0).toUpperCase() + fixedName.slice(1)];

  const filePath = resource.document.file
    .replace(/(?:\.schema)?\.(?:jsonc?|ya?ml)$/i, "")
    .replace(/^schemas\//, "")
    .replace(/\/(v\d+)$/, "-$1")
    .split("/");
  const [innerPath, ownLength] = pathInFile(pointerSegments(pointer));
  const parts = [...filePath, ...innerPath];
  const own = ownLength || innerPath.length + 1;
  const ownText = parts.slice(-own).join("/");
  const base =
    parts.slice(-own).map(pascalCase).join("") ||
    (typeof title === "string" && pascalCase(title)) ||
    `Type${hashOf(ownText).slice(0, 6)}`;

  const candidates = [base];
  for (const qualifier of parts.slice(0, -own).reverse()) candidates.push(pascalCase(qualifier) + candidates.at(-1));
  return [...new Set(candidates.map((name) => name.replace(/^(?=\d)/, "Type")))];
}

const namedMembers = new Set(["$defs", "definitions", "properties", "schemas"]);

/** The words that a pointer gives, and how many of the last ones start at a definition's key (0 if none does). */
function pathInFile(segments: string[]): [path: string[], ownLength: number] {
  const path: string[] = [];
  let ownLength = 0;
  for (let index = 0; index < segments.length; index++) {
    const segment = segments[index] as string;
    const member = namedMembers.has(segment) ? segments[++index] : undefined;
    path.push(member ?? (segment === "items" ? "item" : segment));
    if (member !== undefined && segment !== "properties") ownLength = 1;
    else if (ownLength > 0) ownLength++;
  }
  return [path, ownLength];
}
