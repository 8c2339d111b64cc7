import type { CreatedEvent, Envelope, Key, Message } from "./api.ts";
import { fromBase64 } from "./decode.ts";
import { toMessage, toWire } from "./encode.ts";
import { type Wire, wireNames } from "./wire.ts";

export type PlatformKey = Parameters<typeof crypto.subtle.sign>[1];

export async function encodeSigned(
  event: CreatedEvent<unknown>,
  { keyId, privateKey }: { keyId: string; privateKey: Key },
  envelope: Envelope = "structured",
): Promise<Message> {
  if (!keyId) throw new TypeError("A signature needs a keyId, by which consumers find the public key.");
  const wire = { ...toWire(event, envelope), keyId };
  const signature = await crypto.subtle.sign("Ed25519", await importKey(privateKey, "sign"), signedBytes(wire));
  return toMessage({ ...wire, signature: toBase64(new Uint8Array(signature)) }, envelope);
}

/** Throws unless the key that the message names made its signature. */
export async function verify(
  wire: Wire,
  keyWithId: (keyId: string) => Promise<PlatformKey> | undefined,
): Promise<void> {
  if (!wire.signature) throw new Error("The message is not signed.");
  const key = keyWithId(wire.keyId ?? "");
  if (!key) throw new Error(`There is no public key with the id ${JSON.stringify(wire.keyId ?? "")}.`);
  const signature = fromBase64(wire.signature);
  // Base64 has several spellings of the same bytes, and only one was sent.
  const isGenuine =
    toBase64(signature) === wire.signature &&
    (await crypto.subtle.verify("Ed25519", await key, signature, signedBytes(wire)));
  if (!isGenuine) throw new Error("The signature does not match the message.");
}

export async function importKey(key: Key, usage: "sign" | "verify"): Promise<PlatformKey> {
  if (typeof key !== "string") return key as PlatformKey;
  const bytes = fromBase64(key.replace(/-----[^-]+-----|\s/g, ""));
  return crypto.subtle.importKey(usage === "sign" ? "pkcs8" : "spki", bytes, "Ed25519", false, [usage]);
}

/** Each part follows its length in bytes, so that no two messages give the same text. */
function signedBytes(wire: Wire): Uint8Array<ArrayBuffer> {
  const encoder = new TextEncoder();
  const attributes = wireNames.flatMap(([field]) => (field === "signature" ? [] : [wire[field] ?? ""]));
  const parts = ["eventwright-ed25519-1", ...attributes, wire.json];
  return encoder.encode(
    parts.map((part) => `${encoder.encode(part).length}:${part}`).join(""),
  ) as Uint8Array<ArrayBuffer>;
}

function toBase64(bytes: Uint8Array): string {
  return btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
}
