import { byId } from "./dom.ts";
import { recall, remember } from "./storage.ts";

const systemIsDark = matchMedia("(prefers-color-scheme: dark)");

export function applyTheme(): void {
  const chosen = recall("theme");
  if (chosen) document.documentElement.dataset.theme = chosen;
}

export function setUpThemeButton(): void {
  const button = byId("theme");
  const isDark = (): boolean => (recall("theme") ?? (systemIsDark.matches ? "dark" : "light")) === "dark";
  const show = (): void => button.setAttribute("aria-pressed", String(isDark()));
  button.addEventListener("click", () => {
    remember("theme", isDark() ? "light" : "dark");
    applyTheme();
    show();
  });
  systemIsDark.addEventListener("change", show);
  show();
}
