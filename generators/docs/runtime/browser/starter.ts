import { all, byId, element } from "./dom.ts";
import { recall, remember } from "./storage.ts";

/** What is stored goes into a command, so only what can be an event's label is believed. */
const eventLabel = /^\w[\w.-]*\/[\w.-]+\/[\w.-]+@v\d+$/;
const settings = ["language", "broker", "out"];

export function setUpStarter(): void {
  for (const box of tickBoxes()) box.addEventListener("change", () => tick(box.dataset.event as string, box.checked));
  for (const name of settings) {
    const control = controlFor(name);
    control.value = recall(`starter-${name}`) || control.value;
    control.addEventListener("input", () => {
      remember(`starter-${name}`, control.value);
      show();
    });
  }
  // Events may have been ticked in another tab, or before the reader came back to this page.
  addEventListener("storage", show);
  addEventListener("pageshow", show);
  show();
}

function tickBoxes(): HTMLInputElement[] {
  return all("input[data-event]");
}

function controlFor(name: string): HTMLInputElement {
  return byId(`starter-${name}`);
}

function ticked(): string[] {
  return (recall("ticked") ?? "").split(" ").filter((label) => eventLabel.test(label));
}

function tick(label: string, isTicked: boolean): void {
  const others = ticked().filter((other) => other !== label);
  remember("ticked", (isTicked ? [...others, label] : others).sort().join(" "));
  show();
}

function show(): void {
  const labels = ticked();
  for (const box of tickBoxes()) box.checked = labels.includes(box.dataset.event as string);
  byId("starter-count").textContent = String(labels.length);
  byId("starter-count").classList.toggle("has-some", labels.length > 0);
  byId("starter-empty").hidden = labels.length > 0;
  byId("starter-form").hidden = labels.length === 0;
  byId("starter-events").replaceChildren(...labels.map(rowOf));
  const flags = settings.map((name) => `--${name} ${plainWord(controlFor(name).value)}`);
  byId("starter")
    .querySelector("pre code")
    ?.replaceChildren(["eventwright scaffold", ...flags, ...labels].join(" "));
}

/** Shells differ in how they quote, so the command holds nothing that needs it. */
function plainWord(text: string): string {
  const word = text.trim().replace(/[^\p{L}\p{N}_./-]+/gu, "-");
  return word.replace(/^-+/, "") || "my-consumer";
}

function rowOf(label: string): HTMLElement {
  const remove = element("button", "quiet", "Remove");
  remove.setAttribute("aria-label", `Remove ${label}`);
  remove.addEventListener("click", () => {
    tick(label, false);
    byId("starter").querySelector("button")?.focus();
  });
  return element("li", "spread", element("code", "", label), remove);
}
