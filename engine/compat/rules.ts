/** The ids that findings carry. Waivers name them, so none is ever renamed. `docs/gate.md` shows each. */
export const rules = [
  "required-added",
  "required-removed",
  "property-added",
  "property-removed",
  "type-narrowed",
  "type-widened",
  "nullable-added",
  "enum-value-added",
  "enum-value-removed",
  "variant-added",
  "variant-removed",
  "variants-overlap",
  "constraint-tightened",
  "constraint-relaxed",
  "object-closed",
  "object-opened",
  "unit-changed",
  "unit-added",
  "known-value-added",
  "known-value-removed",
  "description-changed",
  "unproven",
] as const;

export type Rule = (typeof rules)[number];
