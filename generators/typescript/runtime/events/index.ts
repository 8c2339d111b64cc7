import type * as api from "./api.ts";
import { createEvent } from "./create.ts";
import { encode } from "./encode.ts";
import { createMemoryStore } from "./memory-store.ts";
import { createRouter } from "./router.ts";
import { encodeSigned } from "./signature.ts";

// The package ships api.ts as its declarations, so the two must agree.
export type Checked = Implements<{
  createEvent: typeof createEvent;
  createMemoryStore: typeof createMemoryStore;
  createRouter: typeof createRouter;
  encode: typeof encode;
  encodeSigned: typeof encodeSigned;
}>;
type Implements<Exports extends typeof api> = Exports;

export { createEvent, createMemoryStore, createRouter, encode, encodeSigned };
