import { once } from "node:events";
import { relative, resolve } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { requireCatalogue } from "@eventwright/catalogue/load-catalogue";
import { watch } from "chokidar";

/** An editor's save or a Git checkout is many events. The watcher also drops repeats within 50 ms, so wait longer. */
const settleMs = 100;

/** Runs the work once, then again after each change to the catalogue, never twice at once. It must not reject. */
export async function watchCatalogue(directory: string, work: () => Promise<void>): Promise<void> {
  const root = resolve(directory);
  requireCatalogue(root);
  const isInput = (path: string): boolean => /^(?:$|schemas(?:$|[\\/])|eventwright\.ya?ml$)/.test(relative(root, path));
  const watcher = watch(root, { ignoreInitial: true, followSymlinks: false, ignored: (path) => !isInput(path) });
  await once(watcher, "ready");

  let running = work();
  let isQueued = false;
  const schedule = (): void => {
    if (isQueued) return;
    isQueued = true;
    running = running.then(async () => {
      await sleep(settleMs);
      isQueued = false;
      await work();
    });
  };
  // If a file cannot be watched, the next run says what is wrong with it.
  watcher.on("all", schedule).on("error", schedule);
  await running;
}
