import type { EventVersion } from "@eventwright/model/catalogue";

/** The metadata that generated code and READMEs show, for a job's `inputs`. */
export function metadataOf({
  id,
  version,
  typeName,
  type,
  summary,
  status,
  sunset,
  successor,
}: EventVersion): unknown[] {
  return [id, version, typeName, type, summary, status, sunset, successor];
}
