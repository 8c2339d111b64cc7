/** Compiles a schema's pattern with the `u` flag, or without it where only that is legal. Throws if neither is. */
export function compilePattern(source: string): RegExp {
  try {
    return new RegExp(source, "u");
  } catch {
    return new RegExp(source);
  }
}
