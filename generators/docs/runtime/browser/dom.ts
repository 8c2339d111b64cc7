/** The top of the site, wherever it is hosted. */
export const siteUrl: URL = new URL(document.documentElement.dataset.base ?? "./", location.href);

export function byId<T extends HTMLElement = HTMLElement>(id: string): T {
  return document.getElementById(id) as T;
}

export function all<T extends HTMLElement = HTMLElement>(selector: string, within: ParentNode = document): T[] {
  return [...within.querySelectorAll<T>(selector)];
}

/** Strings become text nodes, so nothing that is passed here is read as markup. */
export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  className: string,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const made = document.createElement(tag);
  if (className) made.className = className;
  made.append(...children);
  return made;
}

export function onClick(selector: string, handle: (target: HTMLElement) => void): void {
  for (const target of all(selector)) target.addEventListener("click", () => handle(target));
}

/** The code in the block that a button belongs to. */
export function codeBeside(button: HTMLElement): HTMLElement {
  return button.closest(".code")?.querySelector("pre code") as HTMLElement;
}
