import { all, byId, element, siteUrl } from "./dom.ts";
import { fieldHash } from "./tree.ts";

/** As `search-index.ts` recorded it. */
interface Found {
  raw_url: string;
  meta: { title: string; place: string; summary?: string; owner?: string; status?: string; fields?: string };
}

interface Hit {
  data(): Promise<Found>;
}

interface Pagefind {
  search(query: string): Promise<{ results: Hit[] }>;
}

const batchSize = 10;
const fieldsShown = 4;

/** The hits that are not listed yet. */
let waiting: Hit[] = [];
let listing = Promise.resolve();

export function setUpSearch(): void {
  const input = byId<HTMLInputElement>("query");
  input.addEventListener("input", () => {
    const query = input.value;
    listing = search(query).catch(() => {
      byId("search-status").textContent = "Search could not be loaded. It needs the site to be served.";
    });
  });
  // A result on this very page loads nothing new.
  byId("results").addEventListener("click", () => byId<HTMLDialogElement>("search").close());
  byId("more-results").addEventListener("click", async () => {
    const rows = await nextRows(waiting, input.value);
    byId("results").append(...rows);
    rows[0]?.querySelector("a")?.focus();
    byId("more-results").hidden = waiting.length === 0;
  });
  byId("search").addEventListener("keydown", async (event) => {
    if (event.key === "Enter" && event.target === input && !event.isComposing) {
      await listing;
      all("#results a")[0]?.click();
    }
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (!step) return;
    event.preventDefault();
    const stops = [input, ...all("#results a")];
    stops.at((stops.indexOf(event.target as HTMLElement) + step) % stops.length)?.focus();
  });
}

async function search(query: string): Promise<void> {
  const pagefind: Pagefind = await import(new URL("search/pagefind.js", siteUrl).href);
  const hits = query.trim() ? [...(await pagefind.search(query)).results] : [];
  const total = hits.length;
  const rows = await nextRows(hits, query);
  if (query !== byId<HTMLInputElement>("query").value) return;
  waiting = hits;
  byId("results").replaceChildren(...rows);
  byId("more-results").hidden = waiting.length === 0;
  const status = total === 0 ? `Nothing matches “${query}”.` : `${total} ${total === 1 ? "result" : "results"}`;
  byId("search-status").textContent = query.trim() ? status : "";
}

function nextRows(hits: Hit[], query: string): Promise<HTMLElement[]> {
  return Promise.all(hits.splice(0, batchSize).map(async (hit) => rowOf(await hit.data(), query)));
}

function rowOf({ raw_url, meta }: Found, query: string): HTMLElement {
  const title = element("span", "result-title", element("strong", "", meta.title));
  if (meta.status) title.append(element("span", `badge ${meta.status}`, meta.status));
  title.append(element("span", "muted", [meta.place, meta.owner].filter(Boolean).join(" · ")));
  const link = element("a", "", title);
  link.href = new URL(raw_url, siteUrl).href;
  if (meta.summary) link.append(element("span", "muted", meta.summary));
  const fields = matchingFields(meta.fields ?? "", query);
  const chips = fields.map((field) => element("code", "", field));
  if (chips.length > 0) link.append(element("span", "chips", element("span", "", "has"), ...chips));
  if (fields[0] && !plain(meta.title).includes(plain(query))) link.hash = fieldHash(fields[0]);
  return element("li", "", link);
}

function matchingFields(fields: string, query: string): string[] {
  const wanted = plain(query);
  const matches = fields.split("\n").filter((field) => wanted.length > 1 && plain(field).includes(wanted));
  return matches.sort((a, b) => a.length - b.length).slice(0, fieldsShown);
}

function plain(text: string): string {
  return text.toLowerCase().replace(/[^\p{L}\p{N}]/gu, "");
}
