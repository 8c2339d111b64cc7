export { eventFiles } from "./event-files.ts";
export { exportedNames } from "./exported-names.ts";
export { readme, runtimeFiles } from "./module-files.ts";
export { sharedFiles } from "./shared-files.ts";
