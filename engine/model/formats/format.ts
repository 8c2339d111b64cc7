/** A format that validators assert. It applies to strings only. */
export interface Format {
  /**
   * Matches every string of the format. It is anchored, means the same with and without the `u` flag, and has no
   * lookaround or back-reference, so it can become an automaton.
   */
  pattern: string;
  maxLength?: number;
  /**
   * Absent where `pattern` and `maxLength` are exact. Otherwise they let a few invalid strings through, and this
   * pattern, with `maxLength`, matches valid ones only.
   */
  certainPattern?: string;
  /** A realistic valid string. */
  sample: string;
}

export const hex = "[0-9A-Fa-f]";

export function anchored(pattern: string): string {
  return `^(?:${pattern})$`;
}
