import type { Problem } from "@eventwright/model/problem";

export const formats = ["text", "json", "markdown", "github"] as const;
export type Format = (typeof formats)[number];

/** What a command has to say, before it is formatted. */
export interface Report {
  /** Exit with 1. */
  failed?: boolean;
  /** What `--format json` prints: public, so it only ever gains keys. */
  json: unknown;
  problems?: Problem[];
  /** Rows of cells, the headings first. Shown before the problems. */
  table?: string[][];
  /** The closing lines. */
  summary: string[];
  /** Replaces the general layout of `--format markdown`. */
  markdown?(): string;
}
