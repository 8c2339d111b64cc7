import type { Json } from "@eventwright/model/json";
import type { LintRule } from "../rule.ts";

const isUnsafe = (value: Json | undefined): boolean =>
  typeof value === "bigint" || (typeof value === "number" && Math.abs(value) > Number.MAX_SAFE_INTEGER);

/** Only where the schema asks for such values: most integers with no bound are small counts. */
export const unsafeInteger: LintRule = {
  id: "unsafe-integer",
  severity: "warning",
  *find({ schemas }) {
    for (const schema of schemas) {
      const [lower, upper] = [schema.minimum ?? schema.exclusiveMinimum, schema.maximum ?? schema.exclusiveMaximum];
      const isWide =
        isUnsafe(lower) || isUnsafe(upper) || (/^u?int64$/.test(schema.format ?? "") && upper === undefined);
      const hasUnsafeValue = [schema.const, ...(schema.enum ?? [])].some((value) => typeof value === "bigint");
      if (!(isWide && schema.type?.includes("integer")) && !hasUnsafeValue) continue;
      yield {
        origin: schema.origin,
        message: "This allows integers beyond 2^53, which JavaScript rounds without warning.",
        fix: `Send the value as a string, or keep it within ±${Number.MAX_SAFE_INTEGER}.`,
      };
    }
  },
};
