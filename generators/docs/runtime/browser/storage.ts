import { siteUrl } from "./dom.ts";

/** Two catalogues can share a host. */
const prefix = `eventwright:${siteUrl.pathname}:`;

/** Stands in, for one page, where the browser refuses storage. */
const unsaved = new Map<string, string>();

export function recall(key: string): string | undefined {
  try {
    return unsaved.get(key) ?? localStorage.getItem(prefix + key) ?? undefined;
  } catch {
    return undefined;
  }
}

export function remember(key: string, value: string): void {
  try {
    localStorage.setItem(prefix + key, value);
  } catch {
    unsaved.set(key, value);
  }
}
