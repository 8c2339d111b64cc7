import { all, byId } from "./dom.ts";

export function setUpTree(): void {
  const tree = document.querySelector<HTMLElement>(".tree");
  if (!tree) return;
  // `toggle` does not bubble.
  tree.addEventListener("toggle", ({ target }) => fillBranch(target as HTMLDetailsElement), true);

  addEventListener("hashchange", () => revealField(tree));
  revealField(tree);

  const button = byId("expand");
  // Branches on other pages are left out: recursion among them has no end.
  const branches = (): HTMLDetailsElement[] => all("details:has(> .fields)", tree);
  if (!button || branches().length === 0) return;
  let isExpanded = false;
  button.hidden = false;
  button.addEventListener("click", () => {
    isExpanded = !isExpanded;
    for (const branch of branches()) branch.open = isExpanded;
    button.textContent = isExpanded ? "Collapse all" : "Expand all";
  });
}

/** Leads to a field by its name alone, which is all that a search result knows. */
export function fieldHash(name: string): string {
  return `#${new URLSearchParams({ field: name })}`;
}

function revealField(tree: HTMLElement): void {
  const name = new URLSearchParams(location.hash.slice(1)).get("field");
  if (name === null) return;
  const branchesAround = (row: Element): HTMLDetailsElement[] => {
    const branch = row.parentElement?.closest("details");
    return branch ? [branch, ...branchesAround(branch)] : [];
  };
  const [nearest] = all(".is-field", tree)
    .filter((row) => row.querySelector(".name")?.textContent === name)
    .sort((a, b) => branchesAround(a).length - branchesAround(b).length);
  for (const row of all(".field", tree)) row.classList.toggle("found", row === nearest);
  for (const branch of nearest ? branchesAround(nearest) : []) branch.open = true;
  (nearest ?? tree).scrollIntoView();
}

/** A large type has a page of its own. Its rows replace the link to it, which stays if they cannot be had. */
async function fillBranch(branch: HTMLDetailsElement): Promise<void> {
  const link = branch.querySelector<HTMLAnchorElement>(":scope > .elsewhere a");
  if (!branch.open || !link) return;
  const response = await fetch(link.href).catch(() => undefined);
  const page = new DOMParser().parseFromString(response?.ok ? await response.text() : "", "text/html");
  const rows = page.querySelector(".tree > .fields");
  if (!rows) return;
  for (const row of all("[id]", rows)) row.removeAttribute("id");
  for (const inner of all("a", rows)) {
    inner.setAttribute("href", new URL(inner.getAttribute("href") ?? "", link.href).href);
  }
  link.parentElement?.replaceWith(rows);
}
