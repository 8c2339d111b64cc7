const width = 100;
/** Most descriptions are one short line with nothing to clean up. */
const plainLine = /^(?=.{1,100}$)[\w.,:;()/-]+(?: [\w.,:;()/-]+)*$/;

/**
 * Anyone's text as the lines of a comment, without the slashes. It comes out as plain paragraphs, which gofmt leaves
 * alone, and no line of it is a directive or a deprecation notice.
 */
export function commentLines(text: string | undefined): string[] {
  if (!text) return [];
  if (plainLine.test(text)) return asSentence([defuse(text)]);
  const paragraphs = text
    .replace(/\r\n?|[\u0085\u2028\u2029]/g, "\n")
    .replace(/(?:(?!\n)[\s\p{Cc}\p{Cs}\p{Bidi_Control}])+/gu, " ")
    // gofmt would make curly quotes of the first two, and go vet looks for the third anywhere.
    .replace(/``+/g, "`")
    .replaceAll("''", '"')
    .replaceAll("+build", "+ build")
    .split(/\n ?\n/)
    .map((paragraph) => paragraph.split("\n").flatMap(wrap).map(defuse))
    .filter((lines) => lines.length > 0);
  return joinParagraphs(paragraphs.map(asSentence));
}

export function joinParagraphs(paragraphs: string[][]): string[] {
  let joined: string[] = [];
  for (const lines of paragraphs) {
    if (lines.length > 0) joined = joined.length > 0 ? joined.concat("", lines) : lines;
  }
  return joined;
}

export function commentText(lines: string[], indent = ""): string {
  let text = "";
  for (const line of lines) text += line ? `${indent}// ${line}\n` : `${indent}//\n`;
  return text;
}

function wrap(line: string): string[] {
  const lines: string[] = [];
  let rest = line.trim();
  while (rest.length > width) {
    const before = rest.lastIndexOf(" ", width);
    const end = before > 0 ? before : rest.indexOf(" ");
    if (end < 0) break;
    lines.push(rest.slice(0, end));
    rest = rest.slice(end + 1);
  }
  return rest ? [...lines, rest] : lines;
}

/** Quotes a line's first words where tools would act on them. `[text]: url` is a link that gofmt would move. */
function defuse(line: string): string {
  return line.replace(/^(?:Deprecated:|go:\S+|Code generated|nolint\b|lint:\S+|\[.*\]:)/, '"$&"');
}

/** gofmt takes a lone line that ends in a letter or a digit for a heading. */
function asSentence(lines: string[]): string[] {
  const [only] = lines;
  return lines.length === 1 && only && /^(?=\p{Lu}).*[\p{L}\p{Nd}]$/u.test(only) ? [`${only}.`] : lines;
}
