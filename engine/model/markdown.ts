/** Text that stays text in Markdown, on one line: no markup, no HTML, no mention and no table cell's end. */
export function markdownText(text: string): string {
  return text
    .replace(/\s*[\p{Cc}\u2028\u2029]+\s*/gu, " ")
    .replace(/[\\`*_[\]#|~$]|^[-+=]|(?<=^\d+)[.)]/g, "\\$&")
    .replace(/[&<>]/g, (character) => ({ "&": "&amp;", "<": "&lt;", ">": "&gt;" })[character] as string)
    .replaceAll("@", "@<!-- -->");
}

/** An inline code span that the text cannot close. */
export function markdownCode(text: string): string {
  const line = text.replace(/[\p{Cc}\u2028\u2029]+/gu, " ");
  const fence = fenceFor(line, 1);
  const padding = fence.length > 1 || line === "" ? " " : "";
  return `${fence}${padding}${line}${padding}${fence}`;
}

/** The same, in a table's cell. A backslash could cancel a bar's escape, so text with one is not set as code. */
export function markdownCellCode(text: string): string {
  return text.includes("\\") ? markdownText(text) : markdownCode(text).replaceAll("|", "\\|");
}

/** A code block that the text cannot close. */
export function markdownBlock(language: string, text: string): string {
  const fence = fenceFor(text, 3);
  return `${fence}${language}\n${text}\n${fence}`;
}

function fenceFor(text: string, least: number): string {
  return "`".repeat((text.match(/`+/g) ?? []).reduce((length, run) => Math.max(length, run.length + 1), least));
}
