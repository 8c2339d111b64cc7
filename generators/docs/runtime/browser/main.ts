import { setUpCopying } from "./copy.ts";
import { setUpDialogs } from "./dialogs.ts";
import { setUpSearch } from "./search.ts";
import { setUpStarter } from "./starter.ts";
import { setUpTabs } from "./tabs.ts";
import { applyTheme, setUpThemeButton } from "./theme.ts";
import { setUpTree } from "./tree.ts";
import { setUpValidator } from "./validator.ts";

// Before the first paint, so that nothing flashes.
document.documentElement.classList.add("has-scripts");
applyTheme();

document.addEventListener("DOMContentLoaded", () => {
  setUpThemeButton();
  setUpDialogs();
  setUpSearch();
  setUpStarter();
  setUpTabs();
  setUpCopying();
  setUpTree();
  setUpValidator();
});
