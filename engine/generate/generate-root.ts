import { resolve } from "node:path";
import type { GenerateOptions } from "./generate.ts";
import { inputsOf, untouchedSinceLastRun } from "./last-run.ts";
import type { GenerateResult } from "./result.ts";

/** Loads a catalogue and generates its packages, unless nothing has been touched since that was last done. */
export async function generateRoot(
  directory: string,
  options: GenerateOptions,
): Promise<{ result: GenerateResult; events: number; domains: number }> {
  const root = resolve(directory);
  const last = options.domains || options.targets ? undefined : untouchedSinceLastRun(root);
  if (last) return { ...last, result: { written: [], removed: [], unchanged: last.files } };

  const { loadCatalogue, requireCatalogue } = await import("@eventwright/catalogue/load-catalogue");
  const { requireKnown } = await import("@eventwright/catalogue/find-event");
  const { generatePackages } = await import("./generate.ts");
  requireCatalogue(root);
  const inputs = inputsOf(root);
  const catalogue = loadCatalogue(root);
  requireKnown(
    "domain",
    options.domains ?? [],
    catalogue.domains.map(({ name }) => name),
  );
  requireKnown("target", options.targets ?? [], catalogue.config.targets);

  const result = await generatePackages(catalogue, { ...options, inputs });
  const domains = catalogue.domains.filter(({ name }) => options.domains?.includes(name) ?? true);
  return { result, events: domains.flatMap(({ events }) => events).length, domains: domains.length };
}
