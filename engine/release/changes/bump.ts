import type { Bump } from "../result.ts";

export const bumps: Bump[] = ["patch", "minor", "major"];

export function isLower(a: Bump, b: Bump): boolean {
  return bumps.indexOf(a) < bumps.indexOf(b);
}

export function highestBump(items: { bump: Bump }[]): Bump {
  return bumps.findLast((bump) => items.some((item) => item.bump === bump)) ?? "patch";
}
