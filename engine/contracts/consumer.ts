import type { EventVersion } from "@eventwright/model/catalogue";
import type { Json } from "@eventwright/model/json";
import type { JsonType, Origin } from "@eventwright/model/schema";

/** A service that reads events, from its `<name>.yaml`, its `<name>.pact.json` or both. */
export interface Consumer {
  name: string;
  owner?: string;
  uses: EventUse[];
}

export interface EventUse {
  /** As it was written: `<id>@v<N>`, or a wire type. */
  name: string;
  /** A plain envelope's `event_version`, with which the name may be a wire type less its version. */
  version?: number;
  /** Undefined if the catalogue has no such event version. */
  event?: EventVersion;
  /** None means the whole payload. */
  fields: FieldUse[];
  origin: Origin;
}

export interface FieldUse {
  /** Into the payload. `*` stands for any item, or any key of a map. */
  path: string[];
  /** The field must be able to have one of these types. `decimal` is a number that is not whole. */
  types?: (JsonType | "decimal")[];
  /** It must be able to have this very value. */
  value?: Json;
  /** The consumer reads only those members that it lists, not all that is inside. */
  isContainer?: true;
  origin: Origin;
}
