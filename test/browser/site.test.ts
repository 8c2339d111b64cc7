import { readFileSync } from "node:fs";
import type { Server } from "node:http";
import type { AddressInfo } from "node:net";
import { join } from "node:path";
import { loadCatalogue } from "@eventwright/catalogue/load-catalogue";
import { buildSite } from "@eventwright/docs/build-site";
import { serveSite } from "@eventwright/docs/output/serve";
import type { Browser, BrowserContextOptions, Page } from "playwright-core";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { launchBrowser, seriousViolations, watchForFaults } from "../support/browser.ts";
import { eventwright, sampleCatalogue, writeFiles } from "../support/project.ts";
import { awkwardDomain, markup } from "../support/site-catalogue.ts";

const orderCreated = "events/orders/checkout/order-created/v1.html";
const patience = { timeout: 20_000 };

let browser: Browser;
let server: Server;
let siteUrl: string;

/** The sample with a further release, and a change since then. */
function catalogueWithHistory(): string {
  const root = sampleCatalogue();
  const file = "schemas/orders/checkout/order-created/v1.json";
  const schema = JSON.parse(readFileSync(join(root, file), "utf8"));
  schema.properties.wrapping = { type: "string" };
  writeFiles(root, { [file]: schema });
  for (const command of ["changeset", "version"]) expect(eventwright(root, command)).toMatchObject({ status: 0 });
  schema.required.push("wrapping");
  writeFiles(root, { [file]: schema, ...awkwardDomain });
  return root;
}

beforeAll(async () => {
  const site = await buildSite(loadCatalogue(catalogueWithHistory()));
  // Under a sub-path, where an absolute link would fail.
  server = await serveSite(new Map([...site].map(([path, bytes]) => [`team/events/${path}`, bytes])), 0);
  siteUrl = `http://127.0.0.1:${(server.address() as AddressInfo).port}/team/events/`;
  browser = await launchBrowser();
});

afterAll(async () => {
  await browser?.close();
  server?.close();
});

/** The test fails if the page logs an error, or asks for anything outside the site. */
async function open(path: string, options: BrowserContextOptions = {}): Promise<Page> {
  const page = await browser.newPage(options);
  const faults = await watchForFaults(page, siteUrl);
  onTestFinished(async () => {
    await page.close();
    expect(faults).toEqual([]);
  });
  await page.goto(siteUrl + path);
  return page;
}

const expectText = (page: Page, selector: string, text: string) =>
  expect.poll(async () => (await page.locator(selector).allInnerTexts())[0], patience).toContain(text);

test("search finds events, owners and fields, and opens one by keyboard", async () => {
  const page = await open("");
  await page.keyboard.press("/");
  for (const [query, first] of [
    ["refund", "refund-issued v1"],
    ["@acme/payments", "@acme/payments"],
    ["payments.billing.payment-captured.v2", "payment-captured v2"],
    ["tracking url", "parcel-dispatched v1"],
  ]) {
    await page.fill("#query", query);
    await expectText(page, "#results strong", first);
  }
  expect(await seriousViolations(page)).toEqual([]);
  await page.keyboard.press("ArrowDown");
  await page.keyboard.press("Enter");
  await page.waitForURL(/parcel-dispatched/);
  await expectText(page, ".found .name", "trackingUrl");
});

test("an event is opened from its domain's picture, and judges pasted payloads", async () => {
  const page = await open("");
  await page.getByRole("link", { name: "orders" }).click();
  await page.locator("#flow svg a", { hasText: "order-created" }).click();
  await page.waitForURL(siteUrl + orderCreated);

  await page.getByRole("button", { name: "Try in the validator" }).click();
  await expectText(page, "#verdict", "must have required property 'wrapping'");
  const payload = { ...JSON.parse(await page.inputValue("#payload")), wrapping: "red" };
  await page.fill("#payload", JSON.stringify(payload));
  await expectText(page, "#verdict", "Valid.");
  await page.fill("#payload", JSON.stringify({ ...payload, total: { amount: "1", currency: "EUR" } }));
  await expectText(page, "#verdict", "/total/amount must be integer");
  expect(await seriousViolations(page)).toEqual([]);
  await page.fill("#payload", "{");
  await expectText(page, "#verdict", "Not JSON.");
});

test("major versions are compared", async () => {
  const page = await open("events/payments/billing/payment-captured/v2.html");
  await page.getByRole("link", { name: "v1 → v2" }).click();
  await expectText(page, ".title .badge", "breaking");
  await expectText(page, "#changes del", "number");
  await expectText(page, "#findings pre", '"amount"');
});

test("releases are compared with each other, and with today's schema", async () => {
  const page = await open(orderCreated);
  expect(await page.locator(".timeline .badge").allInnerTexts()).toEqual(["breaking", "compatible"]);
  await expectText(page, ".timeline li", "Not yet released");
  await page.getByRole("link", { name: "See how the schema changed" }).last().click();
  await expectText(page, ".change", "added wrapping");
});

test("events ticked on several pages make one command", async () => {
  const page = await open("domains/payments/index.html", { permissions: ["clipboard-read", "clipboard-write"] });
  await page.getByLabel("Add payments/billing/payment-captured@v2").check();
  await page.getByLabel("Add payments/billing/refund-issued@v1").check();
  await page.goto(siteUrl + orderCreated);
  await page.getByLabel("Add to my starter").check();
  await page.getByRole("button", { name: "Starter 3" }).click();
  await page.getByLabel("Remove payments/billing/refund-issued@v1").click();
  await page.selectOption("#starter-language", "go");
  await page.fill("#starter-out", "my app");
  await page.locator("#starter").getByRole("button", { name: "Copy" }).click();
  expect(await page.evaluate("navigator.clipboard.readText()")).toBe(
    "eventwright scaffold --language go --broker kafka --out my-app orders/checkout/order-created@v1 payments/billing/payment-captured@v2",
  );
  expect(await seriousViolations(page)).toEqual([]);
});

test("a large shared type opens in place", async () => {
  const page = await open("events/forum/posts/thread-read/v1.html");
  await page.locator("#field-reader summary").press("Enter");
  await expectText(page, "#field-reader .fields", "trait39");
});

test("the chosen theme and language last from page to page", async () => {
  const page = await open(orderCreated, { colorScheme: "light" });
  await page.getByRole("button", { name: "Dark theme" }).click();
  await page.getByRole("tab", { name: "TypeScript" }).press("ArrowRight");
  await page.goto(`${siteUrl}events/payments/billing/refund-issued/v1.html`);
  expect(await page.evaluate("getComputedStyle(document.body).colorScheme")).toBe("dark");
  expect(await page.locator("#use").innerText()).toMatch(/^(?!.*npm install).*go get/s);
});

test("users' markup is shown and never runs, even without the Content-Security-Policy", async () => {
  const page = await open("events/forum/posts/post-made/v1.html", { bypassCSP: true });
  await expectText(page, ".lead", markup);
  await page.fill("#payload", JSON.stringify({ [markup]: 1 }));
  await expectText(page, "#verdict", "<img src=x");
  await page.getByRole("button", { name: "Search" }).click();
  await page.fill("#query", "onerror");
  await expectText(page, "#results", markup);
  for (const path of ["events/forum/posts/post-made/v1-to-v2.html", "domains/forum/index.html", "owners/index.html"]) {
    await page.goto(siteUrl + path);
    await expectText(page, "main", markup);
  }
});

test("without scripts, a page still shows both languages", async () => {
  const page = await open(orderCreated, { javaScriptEnabled: false });
  expect(await page.locator("#use").innerText()).toMatch(/npm install.*go get/s);
});

test.each([
  ["light", 1280],
  ["dark", 1280],
  ["light", 320],
  ["dark", 375],
] as const)("every kind of page passes axe and fits, in %s at %i pixels", async (colorScheme, width) => {
  const page = await open("", { colorScheme, viewport: { width, height: 800 } });
  for (const path of [
    "index.html",
    "consumers/index.html",
    "domains/payments/index.html",
    orderCreated,
    "events/payments/billing/payment-captured/v1.html",
    "events/payments/billing/payment-captured/v1-to-v2.html",
    "events/forum/posts/post-made/v1.html",
  ]) {
    await page.goto(siteUrl + path);
    await page.evaluate("document.querySelectorAll('details').forEach((branch) => { branch.open = true })");
    expect(await seriousViolations(page), path).toEqual([]);
    expect(await page.evaluate("document.documentElement.scrollWidth"), path).toBe(width);
  }
});
