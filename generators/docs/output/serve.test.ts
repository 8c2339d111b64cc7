import { once } from "node:events";
import { type IncomingMessage, type RequestOptions, request } from "node:http";
import type { AddressInfo } from "node:net";
import { text } from "node:stream/consumers";
import { afterAll, expect, test } from "vitest";
import { serveSite } from "./serve.ts";

const server = await serveSite(new Map([["index.html", Buffer.from("home")]]), 0);
const { address, port } = server.address() as AddressInfo;
afterAll(() => void server.close());

async function ask(path: string, options: RequestOptions = {}) {
  const sent = request({ host: "127.0.0.1", port, path, agent: false, ...options }).end();
  const [response] = (await once(sent, "response")) as [IncomingMessage];
  return { status: response.statusCode, type: response.headers["content-type"], body: await text(response) };
}

test("it serves the site on loopback", async () => {
  expect(address).toBe("127.0.0.1");
  expect(await ask("/?from=chat")).toEqual({ status: 200, type: "text/html; charset=utf-8", body: "home" });
});

test.each(["/package.json", "/../package.json", "/%2e%2e/package.json", "/%"])("%s is not found", async (path) => {
  expect((await ask(path)).status).toBe(404);
});

test("it refuses another host's name, and anything but reading", async () => {
  expect((await ask("/", { headers: { host: "localhost.example.com" } })).status).toBe(403);
  expect((await ask("/", { method: "POST" })).status).toBe(405);
});

test("a port in use is a clear error", async () => {
  await expect(serveSite(new Map(), port)).rejects.toThrow(`Port ${port} cannot be used (EADDRINUSE).`);
});
