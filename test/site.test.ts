import { posix } from "node:path";
import { loadCatalogue } from "@eventwright/catalogue/load-catalogue";
import { buildSite, type Site } from "@eventwright/docs/build-site";
import { beforeAll, describe, expect, test } from "vitest";
import { type Files, folderWith, sampleCatalogue, writeFiles } from "./support/project.ts";
import { awkwardDomain } from "./support/site-catalogue.ts";

const textOf = (site: Site, path: string) => Buffer.from(site.get(path) ?? "").toString();
const pagesOf = (site: Site) => [...site.keys()].filter((path) => path.endsWith(".html"));
const siteOf = (files: Files) => buildSite(loadCatalogue(folderWith(files)));

/** Links that lead to no file of the site, or to no element in it. */
function brokenLinks(site: Site): string[] {
  return pagesOf(site).flatMap((page) =>
    [...textOf(site, page).matchAll(/<\w[^<>]* (?:href|src)="([^"]*)"/g)].flatMap(([tag, address = ""]) => {
      if (tag.startsWith("<a ") && address.startsWith("https://")) return [];
      const [file, anchor] = address.split("#");
      const target = file ? posix.join(posix.dirname(page), file) : page;
      const isFound = anchor ? textOf(site, target).includes(`id="${anchor}"`) : site.has(target);
      return isFound && !address.startsWith("/") ? [] : `${page}: ${address}`;
    }),
  );
}

describe("the site of the sample and an awkward domain", () => {
  const awkwardSample = () => {
    const root = sampleCatalogue();
    writeFiles(root, awkwardDomain);
    return loadCatalogue(root);
  };
  let site: Site;
  const wordsOn = (path: string) =>
    textOf(site, path)
      .replace(/<[^>]*>/g, "")
      .replace(/\s+/g, " ");
  beforeAll(async () => {
    site = await buildSite(awkwardSample());
  });

  test("every link is relative and leads somewhere, and nothing is loaded from outside", () => {
    expect(pagesOf(site).length).toBeGreaterThan(30);
    expect(brokenLinks(site)).toEqual([]);
  });

  test("users' markup stays text on every page", () => {
    for (const page of pagesOf(site)) {
      expect(textOf(site, page), page).not.toMatch(/<script>|<img src=x|="(?:javascript|data):| style=/i);
    }
    expect(wordsOn("events/forum/posts/post-made/v1.html")).toContain("&lt;script&gt;alert(2)&lt;/script&gt;");
  });

  test("a README keeps its own images and its links to events, and only links to a remote image", () => {
    const page = textOf(site, "events/forum/posts/post-made/v1.html");
    expect(page).toMatch(/<img src="[./]+images\/\w+\.png" alt="ours">/);
    expect(page).toContain('events/forum/posts/thread-read/v1.html">thread</a>');
    expect(page).toContain('<a href="https://example.com/tracker.png">Image: remote</a>');
  });

  test("an event's page says what it means, who owns it, when it ends, and how to use it", () => {
    const words = wordsOn("events/payments/billing/payment-captured/v1.html");
    for (const expected of [
      "The signal that an order may ship.",
      "Owner@acme/payments",
      "Channelpayments.billing",
      "removed after 2030-06-30. Move to payments/billing/payment-captured@v2",
      "npm install @acme/payments-events",
      "import { read, type PaymentCapturedV1 }",
      "paymentcapturedv1.Read(body)",
      "First released",
    ]) {
      expect(words).toContain(expected);
    }
    expect(wordsOn("events/orders/checkout/order-created/v1.html")).toContain("reads orderId items[].sku total.amount");
  });

  test("a large shared type has one page, and is not repeated in its events", () => {
    const holders = pagesOf(site).filter((page) => textOf(site, page).includes("trait39"));
    expect(holders).toEqual([expect.stringMatching(/^types\/profile-/)]);
  });

  test("the same catalogue in another folder gives the same bytes", async () => {
    const again = await buildSite(awkwardSample());
    expect([...again.keys()].sort()).toEqual([...site.keys()].sort());
    expect([...site].filter(([path, bytes]) => Buffer.compare(bytes, again.get(path) as Uint8Array))).toEqual([]);
  });
});

test("lists and pictures are cut into pages that leave no event out", async () => {
  const names = Array.from({ length: 60 }, (_, index) => `thing${index}-made`);
  const site = await siteOf(
    Object.fromEntries(names.map((name, index) => [`schemas/shop/service${index % 7}/${name}/v1.json`, {}])),
  );
  const listed = pagesOf(site)
    .filter((page) => page.startsWith("domains/shop/"))
    .map((page) => names.filter((name) => textOf(site, page).includes(name)));
  expect(listed.map(({ length }) => length)).toEqual([24, 24, 12]);
  expect(listed.flat().sort()).toEqual(names.sort());
  expect(brokenLinks(site)).toEqual([]);
});

test("an example that cannot be read is reported at its place", async () => {
  const files = { "schemas/a/b/c/v1.json": {}, "schemas/a/b/c/examples/v1/bad.json": "{,}" };
  await expect(siteOf(files)).rejects.toThrow("schemas/a/b/c/examples/v1/bad.json:1:2");
});
