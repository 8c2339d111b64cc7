import { loadCatalogue } from "@eventwright/catalogue/load-catalogue";
import { writeChangesets } from "@eventwright/release/changeset";
import { checkCatalogue } from "@eventwright/release/check";
import type { CheckResult } from "@eventwright/release/result";
import { versionCatalogue } from "@eventwright/release/version";
import { type Files, folderWith } from "./project.ts";

export const created = "schemas/orders/checkout/order-created";
export const captured = "schemas/payments/billing/payment-captured";

/** An object schema with a required `id`, and these properties too. */
export function payload(properties: object = {}, required: string[] = []): object {
  return { type: "object", properties: { id: { type: "string" }, ...properties }, required: ["id", ...required] };
}

export const optionalRegion = payload({ region: { type: "string" } });
export const requiredRegion = payload({ region: { type: "string" } }, ["region"]);

export function check(root: string, against?: string): Promise<CheckResult> {
  return checkCatalogue(loadCatalogue(root), { against });
}

export function changeset(root: string): ReturnType<typeof writeChangesets> {
  return writeChangesets(loadCatalogue(root));
}

/** Runs `changeset` and `version`, which must release something. Returns the new version of each domain. */
export async function release(root: string): Promise<Record<string, string>> {
  await changeset(root);
  const { outcome, findings, releases } = await versionCatalogue(root);
  if (outcome !== "released") throw new Error(`${outcome}: ${JSON.stringify(findings)}`);
  return Object.fromEntries(releases.map(({ domain, to }) => [domain, to]));
}

/** A catalogue at 1.0.0, with one event unless the files add more. */
export async function released(files: Files = {}): Promise<string> {
  const root = folderWith({ [`${created}/v1.json`]: payload(), ...files });
  await release(root);
  return root;
}

export function rules({ findings }: { findings: { rule: string; severity: string }[] }, severity = "error"): string[] {
  return findings.filter((finding) => finding.severity === severity).map(({ rule }) => rule);
}
