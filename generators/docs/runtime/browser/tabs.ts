import { all, element } from "./dom.ts";
import { recall, remember } from "./storage.ts";

/** Without scripts, the panels are shown one below another. */
export function setUpTabs(): void {
  for (const group of all("[data-tabs]")) {
    const panels = all("[data-tab]", group);
    if (panels.length > 1) addTabs(group, panels);
  }
}

function addTabs(group: HTMLElement, panels: HTMLElement[]): void {
  const { tabs: name = "", remember: key } = group.dataset;
  const tabs = panels.map((panel, index) => {
    const tab = element("button", "", panel.dataset.tab ?? "");
    panel.id = `${name}-${index}`;
    panel.setAttribute("role", "tabpanel");
    panel.setAttribute("aria-label", panel.dataset.tab ?? "");
    tab.setAttribute("role", "tab");
    tab.setAttribute("aria-controls", panel.id);
    tab.addEventListener("click", () => choose(index));
    tab.addEventListener("keydown", (event) => {
      const target = { ArrowLeft: index - 1, ArrowRight: index + 1, Home: 0, End: -1 }[event.key];
      if (target === undefined) return;
      event.preventDefault();
      choose((target + panels.length) % panels.length);
    });
    return tab;
  });

  const show = (chosen: number): void => {
    for (const [index, tab] of tabs.entries()) {
      tab.setAttribute("aria-selected", String(index === chosen));
      tab.tabIndex = index === chosen ? 0 : -1;
      (panels[index] as HTMLElement).hidden = index !== chosen;
    }
  };
  const choose = (index: number): void => {
    show(index);
    tabs[index]?.focus();
    if (key) remember(key, panels[index]?.dataset.tab ?? "");
  };

  const list = element("div", "tabs", ...tabs);
  list.setAttribute("role", "tablist");
  list.setAttribute("aria-label", name);
  group.prepend(list);
  const remembered = panels.findIndex((panel) => key && panel.dataset.tab === recall(key));
  show(Math.max(0, remembered));
}
