import { resolve } from "node:path";
import type { ListedEvent } from "@eventwright/catalogue/listing";
import type { Comparison } from "@eventwright/compat/finding";
import type { GenerateResult } from "@eventwright/generate/result";
import type { CheckResult } from "@eventwright/release/result";

export type { ListedEvent } from "@eventwright/catalogue/listing";
export type { Comparison, Finding } from "@eventwright/compat/finding";
export type { GenerateResult } from "@eventwright/generate/result";
export { InputError, type Problem } from "@eventwright/model/problem";
export type { CheckFinding, CheckResult } from "@eventwright/release/result";

// Each function loads its part when called, so that importing the library costs next to nothing.

/** Reads and checks the catalogue in `root`. Rejects with an `InputError` that holds every problem. */
export async function loadCatalogue(root = "."): Promise<{ root: string; events: ListedEvent[] }> {
  const { listEvents } = await import("@eventwright/catalogue/listing");
  return { root: resolve(root), events: listEvents(await loadModel(root)) };
}

/** Writes the packages of the catalogue in `root`. With `check`, it only finds what it would write and remove. */
export async function generate(root = ".", options: { check?: boolean } = {}): Promise<GenerateResult> {
  const { generateRoot } = await import("@eventwright/generate/generate-root");
  return (await generateRoot(root, { check: options.check })).result;
}

/**
 * Runs the gate on the catalogue in `root`, and writes nothing. `against` is a Git ref or "npm"; without it, the
 * baseline is the catalogue's own ledger. Rejects with an `InputError` if the catalogue or the baseline is unusable.
 */
export async function check(root = ".", options: { against?: string } = {}): Promise<CheckResult> {
  const { checkCatalogue } = await import("@eventwright/release/check");
  return checkCatalogue(await loadModel(root), { against: options.against });
}

/** Kept, because under a loader such as tsx each `import()` takes about as long as a comparison. */
let comparing: Promise<typeof import("@eventwright/compat/compare-values")> | undefined;

/** Decides whether a change of schema breaks consumers. Rejects with an `InputError` if either schema is invalid. */
export async function compareSchemas(
  oldSchema: object | boolean,
  newSchema: object | boolean,
  options: { mode?: "backward" | "forward" | "full"; strict?: boolean } = {},
): Promise<Comparison> {
  comparing ??= import("@eventwright/compat/compare-values");
  return (await comparing).compareValues(oldSchema, newSchema, options);
}

async function loadModel(root: string) {
  return (await import("@eventwright/catalogue/load-catalogue")).loadCatalogue(root);
}
