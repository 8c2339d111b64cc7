import { setInText } from "@eventwright/catalogue/files/data-file";
import { catalogueBase, resolveUri } from "@eventwright/catalogue/schema/document";
import type { Problem } from "@eventwright/model/problem";
import { type AddressSite, addressedReferences, nameForVersion, rootId } from "../schema-ids.ts";
import { majorOf } from "./placement.ts";
import type { SourceFile } from "./source-files.ts";

/**
 * A v2 often begins as a copy of v1, `$id` and all. This edits the later versions to have ids of their own, as `new`
 * would. A reference to such an id then means the version with the number of the file that holds it, or else the first.
 */
export function separateRepeatedIds(schemas: SourceFile[]): Problem[] {
  const firstWithId = new Map<string, SourceFile>();
  /** By `<major> <old id>`, the version that the id stays with. */
  const renamedFrom = new Map<string, number>();
  const problems: Problem[] = [];
  for (const schema of schemas.toSorted((a, b) => majorOf(a) - majorOf(b))) {
    const id = rootId(schema.value);
    const uri = id && resolveUri(id.address, catalogueBase);
    if (!id || !uri) continue;
    const first = firstWithId.get(uri) ?? schema;
    firstWithId.set(uri, first);
    const major = majorOf(schema);
    if (major !== majorOf(first) && schema.names.join("/") === first.names.join("/")) {
      renamedFrom.set(`${major} ${uri}`, majorOf(first));
      const newId = nameForVersion(id.address, majorOf(first), major);
      problems.push({
        rule: "id-changed",
        severity: "warning",
        file: schema.file,
        message: `${first.file} has the same $id, so the copy of this file has ${JSON.stringify(newId)}.`,
        fix: `Check any reference to the old one: outside the v${major} schemas, it means v${majorOf(first)}.`,
      });
    }
  }
  if (renamedFrom.size > 0) for (const schema of schemas) renameAddresses(schema, renamedFrom);
  return problems;
}

function renameAddresses(schema: SourceFile, renamedFrom: Map<string, number>): void {
  const major = majorOf(schema);
  const rename = ({ holder, keyword, pointer, address, fragment }: AddressSite, base: string): void => {
    const from = renamedFrom.get(`${major} ${resolveUri(address, base)}`);
    if (from === undefined) return;
    const renamed = nameForVersion(address, from, major) + fragment;
    holder[keyword] = renamed;
    schema.text = setInText(schema.file, schema.text, pointer, renamed);
  };
  const id = rootId(schema.value);
  const ownUri = resolveUri(id?.address ?? "", catalogueBase) ?? catalogueBase;
  for (const reference of [...addressedReferences(schema.value)]) rename(reference, ownUri);
  if (id) rename(id, catalogueBase);
}
