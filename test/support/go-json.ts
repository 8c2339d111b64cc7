import { canonicalJson } from "@eventwright/model/json";

/** One text for each JSON value. Unlike after `JSON.parse`, numbers that differ only in their last digits stay apart. */
export function exactJson(text: string): string {
  const marked = text.replace(/"(?:[^"\\]|\\.)*"|(-?)(\d+)(?:\.(\d+))?(?:[eE]([+-]?\d+))?/g, (token, ...parts) => {
    const [sign, whole, fraction = "", exponent = "0"] = parts as string[];
    if (whole === undefined) return `"string ${token.slice(1)}`;
    const digits = (whole + fraction).replace(/^0+/, "");
    const significant = digits.replace(/0+$/, "");
    const power = Number(exponent) - fraction.length + digits.length - significant.length;
    return significant ? `"number ${sign}${significant}e${power}"` : '"number 0"';
  });
  return canonicalJson(JSON.parse(marked));
}
