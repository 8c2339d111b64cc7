import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import axe from "axe-core";
import { type Browser, chromium, type Page } from "playwright-core";

/** Starts the Chromium that `CHROMIUM` names, or the one on the PATH. */
export function launchBrowser(): Promise<Browser> {
  const onPath = (process.env.PATH ?? "")
    .split(delimiter)
    .flatMap((folder) => ["chromium", "chromium-browser", "google-chrome"].map((name) => join(folder, name)));
  const executablePath = process.env.CHROMIUM ?? onPath.find((path) => existsSync(path));
  if (!executablePath) throw new Error("Chromium was not found. Install it, or set CHROMIUM to its path.");
  return chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic"] });
}

/** Collects console errors, uncaught errors and dialogs. A request that would leave the site is stopped, and noted. */
export async function watchForFaults(page: Page, siteUrl: string): Promise<string[]> {
  const faults: string[] = [];
  page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("dialog", (dialog) => {
    faults.push(`A script opened a dialog: ${dialog.message()}`);
    dialog.dismiss();
  });
  await page.route(
    (url) => !url.href.startsWith(siteUrl),
    (route) => {
      faults.push(`Requested from outside the site: ${route.request().url()}`);
      route.abort();
    },
  );
  return faults;
}

/** What axe finds serious or critical on the page as it is now. */
export async function seriousViolations(page: Page): Promise<string[]> {
  // Evaluating is not subject to the page's Content-Security-Policy, as a script tag would be.
  await page.evaluate(axe.source);
  const { violations } = (await page.evaluate("axe.run({ preload: false })")) as axe.AxeResults;
  return violations
    .filter(({ impact }) => impact === "serious" || impact === "critical")
    .flatMap(({ id, nodes }) => nodes.map(({ html, failureSummary }) => `${id}: ${html}\n${failureSummary}`));
}
