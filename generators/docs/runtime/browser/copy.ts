import { codeBeside, onClick } from "./dom.ts";

export function setUpCopying(): void {
  onClick("[data-copy]", async (button) => {
    const code = codeBeside(button);
    button.setAttribute("aria-live", "polite");
    try {
      await navigator.clipboard.writeText(code.textContent ?? "");
      button.textContent = "Copied";
    } catch {
      // A page served over plain HTTP has no clipboard.
      getSelection()?.selectAllChildren(code);
      button.textContent = "Selected: now copy it";
    }
    setTimeout(() => button.replaceChildren("Copy"), 2000);
  });
}
