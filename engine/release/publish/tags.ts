import type { Config, Domain } from "@eventwright/model/catalogue";
import { goModule, npmPackage } from "@eventwright/model/layout";
import type { Problem } from "@eventwright/model/problem";
import { askGit, listTree, runGit } from "../git.ts";
import { releasePath } from "../ledger/release-file.ts";

/** The Git repository that Go installs from. */
export class TagRepository {
  readonly #root: string;
  readonly #config: Config;
  /** The catalogue's folder in the repository, with a closing slash; empty at the top. */
  readonly prefix: string;
  /** `origin`, or the only one there is. */
  readonly remote: string | undefined;

  static open(root: string, config: Config): TagRepository | undefined {
    const prefix = askGit(root, "rev-parse", "--show-prefix");
    return prefix === undefined ? undefined : new TagRepository(root, config, prefix);
  }

  private constructor(root: string, config: Config, prefix: string) {
    this.#root = root;
    this.#config = config;
    this.prefix = prefix;
    const remotes = askGit(root, "remote")?.split("\n").filter(Boolean) ?? [];
    this.remote = remotes.length === 1 ? remotes[0] : remotes.find((name) => name === "origin");
  }

  /** Go looks for a module's folder, from the top of the repository, before its version. */
  tagOf(domain: Domain): string {
    return `${this.prefix}${goModule(this.#config, domain).directory}/v${domain.version}`;
  }

  /** The commit of each tag where consumers would find it: in the remote, or here if there is none. */
  publishedTags(): Map<string, string> {
    const listing = runGit(this.#root, ["ls-remote", "--tags", "--", this.remote ?? this.#top()]).toString();
    // An annotated tag comes twice, the second time with its commit.
    const tags = listing.matchAll(/^(\w+)\trefs\/tags\/(.+?)(?:\^\{\})?$/gm);
    return new Map([...tags].map(([, commit, tag]) => [tag as string, commit as string]));
  }

  /** Why HEAD cannot be tagged as this domain's release. */
  checkCommitted(domain: Domain): Problem[] {
    const record = releasePath({ domain: domain.name, version: domain.version });
    const module = goModule(this.#config, domain).directory;
    const paths = [record, module, npmPackage(this.#config, domain.name).directory];
    const isClean = askGit(this.#root, "status", "--porcelain", "--untracked-files=all", "--", ...paths) === "";
    const needed = [record, `${module}/go.mod`];
    if (isClean && this.#hasCommit("HEAD") && listTree(this.#root, "HEAD", needed).size === needed.length) return [];
    const message = `The release ${domain.version} of ${domain.name} is not all committed, and Go installs what is.`;
    const fix = `Commit ${paths.join(", ")}, and see that Git does not ignore them.`;
    return [{ rule: "not-committed", severity: "error", file: record, message, fix }];
  }

  /** Whether a tag of this name, here or in the remote, is on a commit that does not hold this release. */
  checkTag(domain: Domain, published: Map<string, string>): Problem[] {
    const tag = this.tagOf(domain);
    const commit = published.get(tag) ?? `refs/tags/${tag}`;
    // A shallow clone may lack the commit of an older release.
    if (!this.#hasCommit(commit)) return [];
    const record = releasePath({ domain: domain.name, version: domain.version });
    if (listTree(this.#root, commit, [record]).size > 0) return [];
    const message = `The tag ${tag} is on a commit that does not hold this release.`;
    const fix =
      published.has(tag) && this.remote
        ? "Go never forgets a published tag, so release the next version: add a changeset, and run:  eventwright version"
        : `Delete it:  git tag --delete ${tag}`;
    return [{ rule: "tag-conflict", severity: "error", file: record, message, fix }];
  }

  /** Safe to repeat. */
  publish(tag: string): void {
    const ref = `refs/tags/${tag}`;
    // Unlike `git tag`, this asks for no identity, signature or message, whatever the settings.
    if (!this.#hasCommit(ref)) runGit(this.#root, ["update-ref", ref, "HEAD", ""]);
    if (this.remote) runGit(this.#root, ["push", "--quiet", "--no-follow-tags", "--", this.remote, `${ref}:${ref}`]);
  }

  #hasCommit(name: string): boolean {
    return askGit(this.#root, "cat-file", "-e", `${name}^{commit}`) !== undefined;
  }

  #top(): string {
    return runGit(this.#root, ["rev-parse", "--show-toplevel"]).toString().trimEnd();
  }
}
