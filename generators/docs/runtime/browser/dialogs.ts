import { all, byId, onClick } from "./dom.ts";

export function setUpDialogs(): void {
  onClick("[data-opens]", (button) => byId<HTMLDialogElement>(button.dataset.opens as string).showModal());
  onClick("[data-closes]", (button) => button.closest("dialog")?.close());

  for (const dialog of all<HTMLDialogElement>("dialog")) {
    dialog.addEventListener("mousedown", ({ target, clientX, clientY }) => {
      const { left, right, top, bottom } = dialog.getBoundingClientRect();
      const isOutside = clientX < left || clientX > right || clientY < top || clientY > bottom;
      if (target === dialog && isOutside) dialog.close();
    });
  }

  document.addEventListener("keydown", (event) => {
    const hasModifier = event.ctrlKey || event.metaKey;
    const isTyping = (event.target as Element).matches("textarea, select, input[type=text]");
    const wantsSearch = hasModifier ? event.key === "k" : event.key === "/" && !isTyping;
    if (!wantsSearch || document.querySelector("dialog[open]")) return;
    event.preventDefault();
    byId<HTMLDialogElement>("search").showModal();
    byId<HTMLInputElement>("query").select();
  });
}
