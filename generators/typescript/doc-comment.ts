/** Users' text as the body of a doc comment: it cannot end the comment, start a tag or hide the tags after it. */
export function commentText(text: string): string {
  const safe = text
    .replace(/\r\n?|[\u0085\u2028\u2029]/g, "\n")
    .replace(/[^\P{Cc}\n\t]|[\u202a-\u202e\u2066-\u2069]/gu, " ")
    .replaceAll("*/", "*\\/")
    .replace(/(?<![\p{L}\p{N}])@/gu, "\\@")
    .trim();
  const leavesFenceOpen = safe.split("```").length % 2 === 0;
  return leavesFenceOpen ? `${safe}\n\`\`\`` : safe;
}

export function joinParagraphs(paragraphs: (string | undefined)[]): string {
  return paragraphs.filter(Boolean).join("\n\n");
}

/** A doc comment and its line break, or nothing if it would be empty. The text must be safe already. */
export function docComment(paragraphs: (string | undefined)[]): string {
  const text = joinParagraphs(paragraphs);
  if (!text) return "";
  if (!text.includes("\n")) return `/** ${text} */\n`;
  const lines = text.split("\n").map((line) => ` * ${line}`.trimEnd());
  return `/**\n${lines.join("\n")}\n */\n`;
}
