import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { createServer, type IncomingMessage, type RequestListener, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { isAbsolute, join } from "node:path";
import { text } from "node:stream/consumers";
import { loadCatalogue } from "@eventwright/catalogue/load-catalogue";
import { runServer } from "verdaccio";
import { gitEnvironment } from "./git.ts";
import { folderWith, type Outcome, run } from "./project.ts";

export interface TestRegistry {
  url: string;
  /** Points npm and Git at this registry and at local remotes, and at nothing else. */
  env: NodeJS.ProcessEnv;
  /** The path of each upload that reached the registry. */
  uploads: string[];
  /** Stands before the registry. It calls `pass` to let a request through. */
  intercept?(request: IncomingMessage, response: ServerResponse, pass: () => void): void;
  stop(): Promise<void>;
  resume(): Promise<void>;
}

/** Verdaccio in this process, on loopback and with no uplinks. Whatever talks to it must run asynchronously. */
export async function startRegistry(): Promise<TestRegistry> {
  const folder = folderWith();
  const verdaccio = await runServer({
    self_path: folder,
    configPath: join(folder, "config.yaml"),
    storage: join(folder, "storage"),
    auth: { htpasswd: { file: join(folder, "htpasswd") } },
    uplinks: {},
    packages: { "**": { access: "$all", publish: "$all" } },
    web: { enable: false },
    log: { type: "stdout", level: "fatal" },
  } as never);
  const [handle] = verdaccio.listeners("request") as [RequestListener];
  const server = createServer((request, response) => {
    const pass = (): void => {
      if (request.method === "PUT") registry.uploads.push(decodeURIComponent(request.url ?? ""));
      handle(request, response);
    };
    if (registry.intercept) registry.intercept(request, response, pass);
    else pass();
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const { port } = server.address() as AddressInfo;
  const url = `http://127.0.0.1:${port}/`;

  const settings = folderWith({ user: `registry=${url}\n//127.0.0.1:${port}/:_authToken=test\n`, global: "" });
  const inherited = Object.entries(process.env).filter(([name]) => !/^npm_|_proxy$|^NODE_OPTIONS$/i.test(name));
  const registry: TestRegistry = {
    url,
    uploads: [],
    env: {
      ...Object.fromEntries(inherited),
      ...gitEnvironment,
      npm_config_userconfig: join(settings, "user"),
      npm_config_globalconfig: join(settings, "global"),
      npm_config_cache: join(settings, "cache"),
      npm_config_update_notifier: "false",
      npm_config_audit: "false",
      // A run that is killed leaves its temporary folder behind.
      TMPDIR: settings,
    },
    async stop() {
      server.closeAllConnections();
      await new Promise((resolve) => server.close(resolve));
    },
    async resume() {
      await once(server.listen(port, "127.0.0.1"), "listening");
    },
  };
  return registry;
}

/** Fails before anything is sent, unless the catalogue names this registry and every remote is a local folder. */
export function requireLocalTargets(root: string, registry: TestRegistry): void {
  const named = loadCatalogue(root).config.npm.registry;
  if (named !== registry.url) throw new Error(`The catalogue would reach ${named ?? "npm's default registry"}.`);
  const remotes = run("git", ["remote", "--verbose"], { cwd: root, env: registry.env }).stdout;
  for (const [, address = ""] of remotes.matchAll(/\t(.*) \(\w+\)$/gm)) {
    if (!isAbsolute(address.replace(/^file:\/\//, ""))) throw new Error(`The catalogue would push to ${address}.`);
  }
}

/** Starts a command in a process group of its own, so that a test can kill it with all that it started. */
export function start(
  command: string,
  args: string[],
  options: { cwd: string; env: NodeJS.ProcessEnv },
): { child: ChildProcess; outcome: Promise<Outcome> } {
  const child = spawn(command, args, { ...options, detached: true });
  const ended = Promise.all([once(child, "close"), text(child.stdout), text(child.stderr)]);
  return { child, outcome: ended.then(([[status], stdout, stderr]) => ({ status, stdout, stderr })) };
}
