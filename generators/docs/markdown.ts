import MarkdownIt from "markdown-it";
import { type Html, trustedHtml } from "./page.ts";

/** Turns a relative address in a README into one that works from the page, or gives undefined. */
export interface Addresses {
  link(address: string): string | undefined;
  image(address: string): string | undefined;
}

const parser = new MarkdownIt({ html: false, linkify: true });
parser.linkify.set({ fuzzyLink: false, fuzzyEmail: false });
type Token = ReturnType<typeof parser.parse>[number];

const outsideAddress = /^(?:https?:\/\/|mailto:)/i;

/** Users' Markdown as HTML that runs nothing and loads nothing from outside. Their own HTML stays text. */
export function renderMarkdown(text: string, addresses?: Addresses): Html {
  const tokens = parser.parse(text, {});
  let heading = "h3";
  let hasHeading = false;
  for (const token of tokens) {
    // The page has its own first two levels.
    if (token.type === "heading_open") heading = hasHeading && token.tag > "h2" ? "h4" : "h3";
    if (token.type.startsWith("heading_")) [token.tag, hasHeading] = [heading, true];
    // The Content-Security-Policy allows no style attribute.
    const alignment = String(token.attrGet("style") ?? "").replace("text-align:", "align-");
    if (alignment) token.attrs = [["class", alignment]];
    if (token.children) token.children = confine(token.children, addresses);
  }
  const markup = parser.renderer.render(tokens, parser.options, {});
  // What can scroll must be within reach of the keyboard.
  return trustedHtml(markup.replace(/<(pre|table)>/g, '<$1 tabindex="0">'));
}

/** The words of the first paragraph, without their markup. */
export function firstParagraph(text: string): string {
  const tokens = parser.parse(text, {}).find(({ type }) => type === "inline")?.children ?? [];
  return tokens.map(({ type, content }) => (type.endsWith("break") ? " " : content)).join("");
}

/** Keeps the links that lead somewhere. An image that is not ours to serve becomes a link to it. */
function confine(tokens: Token[], addresses?: Addresses): Token[] {
  let link: "kept" | "dropped" | undefined;
  return tokens.flatMap((token) => {
    if (token.type === "link_open") {
      const written = String(token.attrGet("href"));
      const address = outsideAddress.test(written) ? written : addresses?.link(written);
      link = address ? "kept" : "dropped";
      token.attrSet("href", address ?? "");
      return address ? token : [];
    }
    if (token.type === "link_close") {
      const wasKept = link === "kept";
      link = undefined;
      return wasKept ? token : [];
    }
    return token.type === "image" ? confineImage(token, link === "kept", addresses) : token;
  });
}

function confineImage(image: Token, isInLink: boolean, addresses?: Addresses): Token {
  const written = String(image.attrGet("src"));
  const isOutside = outsideAddress.test(written);
  const address = isOutside ? undefined : addresses?.image(written);
  if (address) {
    image.attrSet("src", address);
    return image;
  }
  const { escapeHtml } = parser.utils;
  const label = escapeHtml(`Image: ${image.content || written.slice(0, 80)}`);
  image.type = "html_inline";
  image.children = null;
  image.content = isOutside && !isInLink ? `<a href="${escapeHtml(written)}">${label}</a>` : label;
  return image;
}
