/** How long after the old event the new one came, in milliseconds. It is negative where the new one came first. */
export interface Lag {
  /** The matched keys that had a time on both sides. */
  count: number;
  min: number;
  p50: number;
  p95: number;
  p99: number;
  max: number;
}

/** Percentiles to four significant digits, which bounds the memory. The extremes are exact. */
export class LagHistogram {
  readonly #counts = new Map<number, number>();
  #count = 0;
  #min = Number.POSITIVE_INFINITY;
  #max = Number.NEGATIVE_INFINITY;

  add(lag: number): void {
    const rounded = Number(lag.toPrecision(4));
    this.#counts.set(rounded, (this.#counts.get(rounded) ?? 0) + 1);
    this.#count++;
    this.#min = Math.min(this.#min, lag);
    this.#max = Math.max(this.#max, lag);
  }

  result(): Lag | null {
    if (this.#count === 0) return null;
    const sorted = [...this.#counts].sort(([a], [b]) => a - b);
    const percentile = (rank: number): number => {
      let below = 0;
      for (const [lag, count] of sorted) {
        below += count;
        if (below * 100 >= rank * this.#count) return Math.min(this.#max, Math.max(this.#min, lag));
      }
      return this.#max;
    };
    return {
      count: this.#count,
      min: this.#min,
      p50: percentile(50),
      p95: percentile(95),
      p99: percentile(99),
      max: this.#max,
    };
  }
}

const timestamp = /^\d{4}-\d\d-\d\d[Tt ]\d\d:\d\d(?::\d\d(?:\.\d+)?)?([Zz]|[+-]\d\d:?\d\d)?$/;

/** Reads an ISO 8601 time, as UTC if it has no offset, or a Unix time, whose size gives its unit. */
export function millisecondsOf(time: unknown): number | null {
  if (typeof time !== "string" && typeof time !== "number") return null;
  const iso = timestamp.exec(String(time));
  if (iso) {
    const parsed = Date.parse(iso[0].toUpperCase() + (iso[1] ? "" : "Z"));
    return Number.isNaN(parsed) ? null : parsed;
  }
  const unix = Number(time);
  // Kafka gives -1 for a message without a time.
  if (!(unix > 0 && unix < 1e20)) return null;
  return Math.round(unix < 1e11 ? unix * 1000 : unix < 1e14 ? unix : unix < 1e17 ? unix / 1e3 : unix / 1e6);
}
