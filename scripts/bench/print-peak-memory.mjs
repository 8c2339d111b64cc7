// With `node --import`, prints the process's peak memory in KiB to standard error when it exits.
import { existsSync, readFileSync } from "node:fs";

process.on("exit", () => {
  // On Linux, maxRSS starts from the parent's size, which would hide anything smaller.
  const status = existsSync("/proc/self/status") ? readFileSync("/proc/self/status", "utf8") : "";
  console.error(/^VmHWM:\s*(\d+)/m.exec(status)?.[1] ?? String(process.resourceUsage().maxRSS));
});
