import type { PlannedFile } from "@eventwright/kit/generator";
import type { Type } from "@eventwright/kit/shapes/shape";
import { fieldTree, type Row } from "../fields/tree.ts";
import { renderPage } from "../page.ts";
import { slugOf } from "../paths.ts";

/** The pages of types that are too large to show where they are used. Each is made once, for all its events. */
export class TypePages {
  readonly #pages = new Map<Type, { path: string; names: Map<Type, string> }>();
  readonly #paths = new Set<string>();

  /** The tree of a type. What does not fit in it gets a page. */
  treeOf(root: Type, names: Map<Type, string>): Row {
    return fieldTree(root, names, (type) => this.#pages.get(type)?.path ?? this.#add(type, names));
  }

  *render(siteName: string): Generator<PlannedFile> {
    // A page can ask for further ones, which this loop then reaches.
    for (const [type, { path, names }] of this.#pages) {
      const tree = this.treeOf(type, names);
      const view = { tree, file: type.schema.origin.file };
      yield renderPage(siteName, "type", { path, title: tree.name, section: "domains", trail: [] }, view);
    }
  }

  #add(type: Type, names: Map<Type, string>): string {
    const pathFor = (identity: string): string => `types/${slugOf(names.get(type) ?? "", identity)}.html`;
    let identity = JSON.stringify([type.place.owner.key, type.place.path]);
    while (this.#paths.has(pathFor(identity))) identity += "'";
    const path = pathFor(identity);
    this.#paths.add(path);
    this.#pages.set(type, { path, names });
    return path;
  }
}
