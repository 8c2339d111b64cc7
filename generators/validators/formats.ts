import type { Format } from "@eventwright/model/formats/format";
import { knownFormats } from "@eventwright/model/formats/formats";
import { pascalCase } from "@eventwright/model/text";

/** What a format asks beyond its pattern, as a call to the runtime. */
const furtherChecks: Record<string, string> = {
  "date-time": "hasPossibleSecond(text, 11)",
  time: "hasPossibleSecond(text, 0)",
  hostname: "hasValidALabels(text)",
};

export function formatFunctionName(format: string): string {
  return `is${pascalCase(format)}`;
}

/** The source of the function that tests a known format. */
export function formatFunction(name: string): string {
  const { pattern, maxLength } = knownFormats.get(name) as Format;
  const constant = name.toUpperCase().replaceAll("-", "_");
  const conditions = [maxLength && `text.length <= ${maxLength}`, `${constant}.test(text)`, furtherChecks[name]];
  return [
    `const ${constant} = ${new RegExp(pattern)};`,
    `function ${formatFunctionName(name)}(text) {`,
    `  return ${conditions.filter(Boolean).join(" && ")};`,
    "}\n",
  ].join("\n");
}
