import { escapeHtml, type Html, trustedHtml } from "./page.ts";

const token =
  /(?<comment>\/\/.*)|(?<key>"(?:[^"\\\n]|\\.)*"(?=:))|(?<string>"(?:[^"\\\n]|\\.)*")|(?<literal>-?\b\d[\d.eE+-]*|\b(?:true|false|null|nil)\b)|(?<keyword>\b(?:import|from|type|const|if|return)\b)/g;

/** Colours make a text about four times as heavy. */
const longestColoured = 20_000;

/** Colours JSON, and the little TypeScript and Go that our own snippets use. */
export function highlight(code: string): Html {
  if (code.length > longestColoured) return trustedHtml(escapeHtml(code));
  let markup = "";
  let end = 0;
  for (const { 0: text, index, groups = {} } of code.matchAll(token)) {
    const kind = Object.keys(groups).find((name) => groups[name] !== undefined);
    markup += `${escapeHtml(code.slice(end, index))}<span class="${kind}">${escapeHtml(text)}</span>`;
    end = index + text.length;
  }
  return trustedHtml(markup + escapeHtml(code.slice(end)));
}
