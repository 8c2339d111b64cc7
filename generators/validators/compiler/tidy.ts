/** Indents and spaces what Ajv's code generator prints: a statement a line, with braces only at the ends of lines. */
export function tidy(code: string): string {
  let result = "";
  let indent = "";
  for (const line of code.trimEnd().split("\n")) {
    if (line === "}") indent = indent.slice(2);
    if (line.endsWith("{")) {
      result += `${indent}${line
        .slice(0, -1)
        .trimEnd()
        .replace(/^(if|for|else if)\(/, "$1 (")} {\n`;
      indent += "  ";
    } else {
      result += `${indent}${line}\n`;
    }
  }
  return result;
}
