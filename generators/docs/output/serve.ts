import { once } from "node:events";
import { createServer, type IncomingMessage, type Server, type ServerResponse } from "node:http";
import { posix } from "node:path";
import { inputError } from "@eventwright/model/problem";
import type { Site } from "../build-site.ts";

const contentTypes: Record<string, string> = {
  ".html": "text/html; charset=utf-8",
  ".css": "text/css; charset=utf-8",
  ".js": "text/javascript; charset=utf-8",
  ".json": "application/json",
  ".svg": "image/svg+xml",
  ".png": "image/png",
  ".jpg": "image/jpeg",
  ".jpeg": "image/jpeg",
  ".gif": "image/gif",
  ".webp": "image/webp",
};

/** A page elsewhere can point its own name at 127.0.0.1. Its requests still carry that name. */
const loopbackHost = /^(?:localhost|127\.0\.0\.1|\[::1\])(?::\d+)?$/i;

/** Serves a site on loopback. It answers from memory, so no request can reach a file. */
export async function serveSite(site: Site, port: number): Promise<Server> {
  const server = createServer((request, response) => answer(site, request, response));
  try {
    await once(server.listen(port, "127.0.0.1"), "listening");
  } catch (error) {
    const message = `Port ${port} cannot be used (${(error as NodeJS.ErrnoException).code}).`;
    throw inputError({ rule: "port-unavailable", message, fix: "Choose another with --port, or 0 for any free one." });
  }
  return server;
}

function answer(site: Site, { method, headers, url = "/" }: IncomingMessage, response: ServerResponse): void {
  const send = (status: number, body: string | Uint8Array, type = "text/plain; charset=utf-8"): void => {
    response.writeHead(status, {
      "Content-Type": type,
      "Content-Length": Buffer.byteLength(body),
      "Cache-Control": "no-cache",
      "X-Content-Type-Options": "nosniff",
      "Cross-Origin-Resource-Policy": "same-origin",
      Allow: "GET, HEAD",
    });
    response.end(body);
  };
  const path = url.replace(/\?.*/, "").replace(/\/$/, "/index.html").slice(1);
  const file = site.get(path);
  if (!loopbackHost.test(headers.host ?? "")) send(403, "This server answers only to localhost.\n");
  else if (method !== "GET" && method !== "HEAD") send(405, "This server only serves pages.\n");
  else if (!file) send(404, "The site has no such page.\n");
  else send(200, file, contentTypes[posix.extname(path)] ?? "application/octet-stream");
}
