import { idnaTables } from "./idna-tables.ts";

/**
 * Whether each label of a host name that starts with `xn--` decodes to an international label, by the rules for
 * characters and their context in RFC 5891 and RFC 5892.
 */
export function hasValidALabels(hostname: string): boolean {
  const labels = hostname.toLowerCase().split(".");
  return labels.every((label) => !label.startsWith("xn--") || isULabel(decodePunycode(label.slice(4))));
}

/** RFC 3492, section 6.2. Gives no code points for a malformed text. */
function decodePunycode(text: string): number[] {
  const delimiter = text.lastIndexOf("-");
  const points = [...text.slice(0, Math.max(delimiter, 0))].map((character) => character.charCodeAt(0));
  let position = delimiter > 0 ? delimiter + 1 : 0;
  let point = 128;
  let bias = 72;
  for (let index = 0; position < text.length; index++) {
    const start = index;
    for (let weight = 1, step = 36; ; step += 36) {
      const digit = "abcdefghijklmnopqrstuvwxyz0123456789".indexOf(text[position++] ?? "-");
      index += digit * weight;
      if (digit < 0 || index > 1 << 27) return [];
      const threshold = Math.min(Math.max(step - bias, 1), 26);
      if (digit < threshold) break;
      weight *= 36 - threshold;
    }
    bias = adaptBias(index - start, points.length + 1, start === 0);
    point += Math.floor(index / (points.length + 1));
    index %= points.length + 1;
    points.splice(index, 0, point);
  }
  return points;
}

function adaptBias(change: number, length: number, isFirst: boolean): number {
  let delta = Math.floor(change / (isFirst ? 700 : 2));
  delta += Math.floor(delta / length);
  let bias = 0;
  for (; delta > 455; bias += 36) delta = Math.floor(delta / 35);
  return bias + Math.floor((36 * delta) / (delta + 38));
}

function isULabel(points: number[]): boolean {
  const hyphen = 0x2d;
  if (!points.some((point) => point > 127) || isIn("mark", points[0])) return false;
  if (points[0] === hyphen || points.at(-1) === hyphen || (points[2] === hyphen && points[3] === hyphen)) return false;
  const hasDigitsFrom = (zero: number): boolean => points.some((point) => point >= zero && point <= zero + 9);
  if (hasDigitsFrom(0x660) && hasDigitsFrom(0x6f0)) return false;
  return points.every((_, index) => isAllowedAt(points, index));
}

/** RFC 5892, appendix A. */
function isAllowedAt(points: number[], index: number): boolean {
  const before = points[index - 1];
  const after = points[index + 1];
  switch (points[index]) {
    case 0xb7: // middle dot
      return before === 0x6c && after === 0x6c;
    case 0x375: // Greek keraia
      return isIn("greek", after);
    case 0x5f3: // Hebrew geresh
    case 0x5f4: // Hebrew gershayim
      return isIn("hebrew", before);
    case 0x30fb: // katakana middle dot
      return points.some((point) => isIn("japanese", point));
    case 0x200c: // zero width non-joiner
      return isIn("virama", before) || (isIn("cursive", before) && isIn("cursive", after));
    case 0x200d: // zero width joiner
      return isIn("virama", before);
    default:
      return isIn("allowed", points[index]);
  }
}

const runLengths = /* @__PURE__ */ new Map<string, number[]>();

function isIn(table: string, point = -1): boolean {
  let runs = runLengths.get(table);
  if (!runs) {
    runs = (idnaTables()[table] as string).split(" ").map((run) => Number.parseInt(run, 36));
    runLengths.set(table, runs);
  }
  let end = 0;
  for (const [index, run] of runs.entries()) {
    end += run;
    if (point < end) return index % 2 === 1;
  }
  return false;
}
