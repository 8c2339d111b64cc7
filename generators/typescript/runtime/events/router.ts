import type { Attributes, IncomingMessage, Outcome, OutcomeKind, Router, RouterOptions } from "./api.ts";
import { decode } from "./decode.ts";
import { createMemoryStore, eventKey } from "./memory-store.ts";
import { type Route, Routes, type Upcaster } from "./routes.ts";
import { importKey, type PlatformKey, verify } from "./signature.ts";

export function createRouter({ store = createMemoryStore(), publicKeys, onOutcome }: RouterOptions = {}): Router {
  const routes = new Routes();
  const running = new Map<string, Promise<unknown>>();
  const importedKeys = new Map<string, Promise<PlatformKey>>();

  function keyWithId(keyId: string): Promise<PlatformKey> | undefined {
    const key = publicKeys && Object.hasOwn(publicKeys, keyId) && publicKeys[keyId];
    if (key && !importedKeys.has(keyId)) importedKeys.set(keyId, importKey(key, "verify"));
    return importedKeys.get(keyId);
  }

  async function decide(message: IncomingMessage): Promise<Outcome> {
    let failure: OutcomeKind = "malformed";
    let attributes: Attributes | undefined;
    try {
      const wire = decode(message);
      const { id = "", source = "", type = "", time, schema, subject, correlationId, causationId } = wire;
      attributes = { id, source, type, time, schema, subject, correlationId, causationId };
      failure = "unverified";
      if (publicKeys) await verify(wire, keyWithId);
      const route = routes.find(
        type,
        wire.version === undefined ? undefined : Number.parseInt(wire.version.replace("v", ""), 10),
      );
      if (typeof route === "string") return { kind: route, attributes };
      failure = "invalid-payload";
      return await inTurn(attributes, route, route.definition.read(wire.json));
    } catch (error) {
      return { kind: failure, attributes, error };
    }
  }

  /** A copy waits for the one before it, and then is a duplicate, or takes its place if that one failed. */
  async function inTurn(attributes: Attributes, route: Route, data: unknown): Promise<Outcome> {
    const key = eventKey(attributes.source, attributes.id);
    const turn = Promise.resolve(running.get(key)).then(() => handleOnce(attributes, route, data));
    running.set(key, turn);
    const outcome = await turn;
    if (running.get(key) === turn) running.delete(key);
    return outcome;
  }

  async function handleOnce(attributes: Attributes, route: Route, received: unknown): Promise<Outcome> {
    let kind: OutcomeKind = "store-failed";
    try {
      if (await store.has(attributes.source, attributes.id)) return { kind: "duplicate", attributes };
      kind = "handler-failed";
      let [definition, data] = [route.definition, received];
      for (const { to, convert } of route.upcasters) [definition, data] = [to, to.read(to.stringify(convert(data)))];
      await route.handle({ ...attributes, type: definition.eventType, version: definition.eventVersion, data });
      kind = "handled";
      await store.add(attributes.source, attributes.id);
      return { kind, attributes };
    } catch (error) {
      return { kind, attributes, error };
    }
  }

  const router: Router = {
    on(definition, handler) {
      routes.set(definition, "handle", handler as Route["handle"]);
      return router;
    },
    upcast(from, to, convert) {
      routes.set(from, "upcaster", { to, convert } as Upcaster);
      return router;
    },
    async route(message) {
      const outcome = await decide(message);
      // A failing hook must not turn a handled event into a retry.
      (async () => onOutcome?.(outcome))().catch(() => {});
      return outcome;
    },
  };
  return router;
}
