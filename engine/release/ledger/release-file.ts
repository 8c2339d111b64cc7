import { decodeText } from "@eventwright/catalogue/files/decode";
import { jsonSyntax } from "@eventwright/catalogue/files/json-syntax";
import type { ExportedNames } from "@eventwright/kit/generator";
import type { Compatibility, Status, Waiver } from "@eventwright/model/catalogue";
import { hashOf } from "@eventwright/model/hash";
import { isJsonObject, type Json, type JsonObject, stringifyJson } from "@eventwright/model/json";
import { ledgerDirectory } from "@eventwright/model/layout";
import { type InputError, inputError } from "@eventwright/model/problem";
import valid from "semver/functions/valid.js";

/** Raise it only for a change that an older tool must not pass over. Every earlier format stays readable. */
const ledgerFormat = 1;

/** One file of the ledger: what a release of a domain changed. `docs/releasing.md` describes it for other readers. */
export interface Release {
  domain: string;
  version: string;
  /** The release that this one changes, which is never a pre-release. */
  previous: string | null;
  /** `YYYY-MM-DD`, in UTC. */
  date: string;
  /** The npm package, and the Go module without its `/vN`. */
  packages: { npm: string; go: string };
  /** The wire types that it no longer has. */
  removed: string[];
  /** The event versions that are new or changed, by wire type. */
  events: Record<string, EventRecord>;
}

export interface EventRecord {
  id: string;
  version: number;
  file: string;
  typeName: string;
  status: Status;
  sunset?: string;
  successor?: string;
  compatibility: Compatibility;
  owner?: string;
  summary?: string;
  channel?: string;
  /** The breaks that this release let through. */
  waivers?: RecordedWaiver[];
  /** By target. */
  exports: Record<string, ExportedNames>;
  /** Of `schema`. */
  hash: string;
  schema: JsonObject;
}

export type RecordedWaiver = Pick<Waiver, "rule" | "pointer" | "reason">;

export function releasePath({ domain, version }: Pick<Release, "domain" | "version">): string {
  return `${ledgerDirectory}/${domain}/${version}.json`;
}

/** Of values and the order of keys, so that white space and line ends do not count. */
export function hashJson(value: unknown): string {
  return hashOf(stringifyJson(value));
}

/** Each schema is covered by its own hash. */
export function checksumOf({ events, ...header }: Release): string {
  return hashJson([header, Object.entries(events).map(([type, { schema: _, ...record }]) => [type, record])]);
}

export function releaseText(release: Release): string {
  return `${layOut({ format: ledgerFormat, checksum: checksumOf(release), ...release }, 0)}\n`;
}

/** Indents down to the fields of an event. Indenting schemas too would treble the size of a large release. */
function layOut(value: unknown, depth: number): string {
  if (depth === 3 || !isJsonObject(value) || Object.keys(value).length === 0) return stringifyJson(value);
  const indent = "  ".repeat(depth);
  const members = Object.entries(value)
    .filter(([, member]) => member !== undefined)
    .map(([key, member]) => `${indent}  ${JSON.stringify(key)}: ${layOut(member, depth + 1)}`);
  return `{\n${members.join(",\n")}\n${indent}}`;
}

/** Reads the ledger file at this path, or throws an `InputError`. */
export function parseRelease(file: string, bytes: Buffer): Release {
  const value = parseJson(decodeText(bytes).text);
  if (!isJsonObject(value)) throw damaged(file, "it is not a JSON object");
  const { format, checksum, ...rest } = value;
  if (typeof format === "number" && format > ledgerFormat) {
    throw inputError({
      rule: "ledger-format",
      file,
      message: `This release was recorded in format ${format}, and this version of eventwright reads up to ${ledgerFormat}.`,
      fix: "Upgrade eventwright.",
    });
  }
  if (format !== ledgerFormat || !isRelease(rest)) throw damaged(file, "it lacks the fields of a release");
  if (checksum !== checksumOf(rest)) throw damaged(file, "it does not match its checksum");
  for (const [type, { hash, schema }] of Object.entries(rest.events)) {
    if (hash !== hashJson(schema)) throw damaged(file, `the schema of ${type} does not match its hash`);
  }
  if (valid(rest.version) !== rest.version) throw damaged(file, "its version is not a semantic version");
  if (releasePath(rest) !== file) throw damaged(file, `it records ${rest.domain} ${rest.version}`);
  return rest;
}

/** Keeps large integers, and has no limit on size. Undefined if the text is not JSON. */
export function parseJson(text: string): Json | undefined {
  try {
    const value: Json = JSON.parse(text);
    // Only a long integer, which JSON.parse rounds, calls for the slower parser.
    return /[:,[]\s*-?\d{16}/.test(text) ? jsonSyntax.parse(text).value : value;
  } catch {
    return undefined;
  }
}

/** Enough to compute the checksum, which vouches for the rest. */
function isRelease(value: object): value is Release {
  const { events, removed, packages } = value as JsonObject;
  const isRecord = (record: Json): boolean =>
    isJsonObject(record) && isJsonObject(record.schema) && isJsonObject(record.exports);
  return (
    Array.isArray(removed) && isJsonObject(packages) && isJsonObject(events) && Object.values(events).every(isRecord)
  );
}

export function damaged(file: string, why: string): InputError {
  return inputError({
    rule: "ledger-damaged",
    file,
    message: `This file of the ledger is damaged: ${why}.`,
    fix: "Restore it from Git. A recorded release is never edited.",
  });
}
