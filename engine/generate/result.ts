/** Paths are relative to the root. After a check, they are what `generate` would write and remove. */
export interface GenerateResult {
  written: string[];
  removed: string[];
  unchanged: number;
}
