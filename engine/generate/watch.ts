import { once } from "node:events";
import { relative, resolve, sep } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { requireCatalogue } from "@eventwright/catalogue/load-catalogue";
import { configFiles, schemasDirectory } from "@eventwright/model/layout";
import { watch } from "chokidar";

/** An editor's save or a Git checkout is many events. The watcher also drops repeats within 50 ms, so wait longer. */
const settleMs = 100;

/** Runs the work once, then again after each change to the catalogue, never twice at once. It must not reject. */
export async function watchCatalogue(directory: string, work: () => Promise<void>): Promise<void> {
  const root = resolve(directory);
  requireCatalogue(root);
  const isInput = (path: string): boolean =>
    ["", schemasDirectory, ...configFiles].includes(relative(root, path).split(sep)[0] as string);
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
