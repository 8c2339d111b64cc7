import type { Link } from "./page.ts";

export interface Slice<T> {
  path: string;
  items: T[];
  /** Undefined when everything fits one page. */
  pager?: { range: string; previous?: string; next?: string; pages: (Link & { isCurrent?: boolean })[] };
}

export const eventsOnPage = 24;

export function pagePath(firstPath: string, page: number): string {
  return page === 0 ? firstPath : firstPath.replace(/index\.html$/, `page-${page + 1}.html`);
}

/** Cuts a list into pages, of which there is always one. The pager itself stays short, however many there are. */
export function paginate<T>(items: T[], size: number, firstPath: string): Slice<T>[] {
  const total = Math.ceil(items.length / size);
  if (total <= 1) return [{ path: firstPath, items }];
  const pathOf = (page: number): string | undefined =>
    page >= 0 && page < total ? pagePath(firstPath, page) : undefined;

  return Array.from({ length: total }, (_, current) => {
    const shown = [...new Set([0, current - 1, current, current + 1, total - 1])].filter(pathOf);
    const pages = shown.flatMap((page, index) => [
      ...(page > (shown[index - 1] ?? 0) + 1 ? [{ text: "…" }] : []),
      { text: String(page + 1), path: pathOf(page), isCurrent: page === current },
    ]);
    const start = current * size;
    const own = items.slice(start, start + size);
    const range = `${start + 1}–${start + own.length} of ${items.length}`;
    const pager = { range, previous: pathOf(current - 1), next: pathOf(current + 1), pages };
    return { path: pagePath(firstPath, current), items: own, pager };
  });
}

/** The start of a list, and how many were left off. */
export function firstOf<T>(items: T[], most: number): { shown: T[]; more: number } {
  return { shown: items.slice(0, most), more: Math.max(0, items.length - most) };
}
