import { consume } from "./consumer.js";
import { buildRouter } from "./router.js";

const stopping = new AbortController();

function stop(): void {
  // Without listeners, a second signal ends the process at once.
  process.off("SIGINT", stop).off("SIGTERM", stop);
  stopping.abort();
}

process.on("SIGINT", stop).on("SIGTERM", stop);

await consume(buildRouter(), stopping.signal);
console.log("Stopped");
