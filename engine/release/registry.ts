import { execFile } from "node:child_process";
import { mkdtempSync } from "node:fs";
import { dirname, join } from "node:path";
import type { Catalogue } from "@eventwright/model/catalogue";
import { type InputError, inputError } from "@eventwright/model/problem";
import { withoutCredentials } from "./git.ts";
import { temporaryFolder } from "./temporary-folder.ts";

interface NpmFailure {
  code?: string;
  summary?: string;
}

/** The npm registry, through the npm command, so that its settings, credentials and proxies all apply. */
export class Registry {
  readonly #catalogue: Catalogue;
  /** Also npm's cache: from a warm one, npm answers for a registry that is down. */
  readonly #folder = temporaryFolder();

  constructor(catalogue: Catalogue) {
    this.#catalogue = catalogue;
  }

  close(): void {
    this.#folder.remove();
  }

  /** Empty if the registry answers that it has no such package. Throws an `InputError` if it does not answer. */
  async versions(name: string): Promise<string[]> {
    const { value, failure } = await this.#npm(["view", name, "versions", "--fetch-timeout=30000"]);
    if (failure?.code === "E404") return [];
    if (failure) throw this.#explain(failure, `asked for ${name}`);
    // A single version comes without its list.
    return [value ?? []].flat(2) as string[];
  }

  /** Unpacks a published version, and returns its folder. */
  async download(name: string, version: string): Promise<string> {
    const cwd = this.#folder.path;
    const { value, failure } = await this.#npm(["pack", `${name}@${version}`, `--pack-destination=${cwd}`]);
    if (failure) throw this.#explain(failure, `asked for ${name} ${version}`);
    const [{ filename }] = Object.values(value as object) as [{ filename: string }];
    const folder = mkdtempSync(join(cwd, "package-"));
    const tarball = `../${filename.replace(/^@/, "").replace("/", "-")}`;
    const { error } = await execute("tar", ["-xzf", tarball, "--strip-components=1"], folder);
    if (!error) return folder;
    const message = `${name} ${version} could not be unpacked: ${error.message}`;
    throw inputError({ rule: "registry-failed", message, fix: "Check that tar is installed, and run this again." });
  }

  /** A pre-release goes under its own dist-tag, so that `latest` stays on a real one. */
  async publish(directory: string, label: string, tag: string | undefined): Promise<void> {
    const folder = join(this.#catalogue.root, directory);
    const { failure } = await this.#npm(["publish", folder, ...(tag ? [`--tag=${tag}`] : [])]);
    if (failure) throw this.#explain(failure, `sent ${label}`);
  }

  async #npm(args: string[]): Promise<{ value?: unknown; failure?: NpmFailure }> {
    const { scope, registry } = this.#catalogue.config.npm;
    const flags = [
      ...["--json", "--ignore-scripts", "--no-workspaces", "--no-update-notifier", "--no-dry-run"],
      ...["--fetch-retries=1", "--fetch-retry-mintimeout=500", `--cache=${join(this.#folder.path, "cache")}`],
      // A scope's registry in .npmrc would win over --registry alone.
      ...(registry ? [`--registry=${registry}`, `--${scope}:registry=${registry}`] : []),
    ];
    const [command, ...start] = npmCommand();
    const { error, stdout, stderr } = await execute(command, [...start, ...args, ...flags], this.#catalogue.root);
    const value = parseOutput(stdout);
    if (!error) return { value };
    return { failure: (value as { error?: NpmFailure })?.error ?? { summary: stderr.trim() || error.message } };
  }

  #explain({ code = "", summary = "" }: NpmFailure, action: string): InputError {
    const registry = withoutCredentials(this.#catalogue.config.npm.registry ?? "");
    const subject = registry ? `The registry ${registry}` : "The registry";
    const details = [`npm: ${withoutCredentials(summary).split("\n")[0] || code}`];
    if (/^(?:E401|E403|ENEEDAUTH|EOTP|EAUTH\w*)$/.test(code)) {
      const fix = "Log in with npm login, or set a token that has the right, then run this again.";
      const message = `${subject} refused access (${code}) when it was ${action}.`;
      return inputError({ rule: "registry-refused", message, details, fix });
    }
    if (/^(?:ECONN\w+|ENOTFOUND|EAI_AGAIN|E\w*TIME\w*|E\w+UNREACH|ERR_SOCKET\w+|FETCH_ERROR|E5\d\d|E429)$/.test(code)) {
      const fix = "Check npm.registry and the network, then run this again.";
      const message = `${subject} was unreachable (${code}) when it was ${action}.`;
      return inputError({ rule: "registry-unreachable", message, details, fix });
    }
    const message = `npm failed${code && ` (${code})`} when the registry was ${action}.`;
    return inputError({ rule: "registry-failed", message, details, fix: "Mend what it reports, and run this again." });
  }
}

/** On Windows npm is a batch file, which only a shell can start, and a shell would read our arguments as its own. */
function npmCommand(): [string, ...string[]] {
  if (process.platform !== "win32") return ["npm"];
  return [process.execPath, join(dirname(process.execPath), "node_modules/npm/bin/npm-cli.js")];
}

function execute(command: string, args: string[], cwd: string) {
  return new Promise<{ error: Error | null; stdout: string; stderr: string }>((resolve) => {
    execFile(command, args, { cwd, maxBuffer: 2 ** 28 }, (error, stdout, stderr) => resolve({ error, stdout, stderr }));
  });
}

function parseOutput(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}
