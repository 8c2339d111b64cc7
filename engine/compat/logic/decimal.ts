/** `digits` × 10^−`scale`, with a scale that is never negative. */
export interface Decimal {
  digits: bigint;
  scale: number;
}

/** A double stands for its shortest text, as it does in the validators: 0.1 is exactly one tenth. */
export function toDecimal(value: number | bigint): Decimal {
  if (typeof value === "bigint" || Number.isSafeInteger(value)) return { digits: BigInt(value), scale: 0 };
  const [mantissa = "", exponent = "0"] = String(value).split("e");
  const [whole = "", fraction = ""] = mantissa.split(".");
  const scale = fraction.length - Number(exponent);
  const digits = BigInt(whole + fraction);
  return scale < 0 ? { digits: digits * 10n ** BigInt(-scale), scale: 0 } : { digits, scale };
}

/** The digits at a scale that is at least the number's own. */
export function atScale({ digits, scale }: Decimal, wanted: number): bigint {
  return wanted === scale ? digits : digits * 10n ** BigInt(wanted - scale);
}

function aligned(a: Decimal, b: Decimal): [bigint, bigint] {
  const scale = Math.max(a.scale, b.scale);
  return [atScale(a, scale), atScale(b, scale)];
}

export function compareNumbers(a: number | bigint, b: number | bigint): number {
  const [left, right] = typeof a === typeof b ? [a, b] : aligned(toDecimal(a), toDecimal(b));
  return left < right ? -1 : left > right ? 1 : 0;
}

export function isMultiple(value: number | bigint, divisor: number | bigint): boolean {
  const [left, right] = aligned(toDecimal(value), toDecimal(divisor));
  return left % right === 0n;
}

/** The double that stands for exactly this number, if there is one. */
export function toDouble(decimal: Decimal): number | undefined {
  const double = Number(`${decimal.digits}e-${decimal.scale}`);
  if (!Number.isFinite(double)) return undefined;
  const [wanted, actual] = aligned(decimal, toDecimal(double));
  return wanted === actual ? double : undefined;
}
