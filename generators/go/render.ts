export { eventFiles } from "./event-files.ts";
export { exportedNames } from "./exported-names.ts";
export { readme } from "./readme.ts";
export { runtimeFiles } from "./runtime-files.ts";
export { sharedFiles } from "./shared-files.ts";
