import type { Catalogue, EventVersion } from "@eventwright/model/catalogue";
import type { Json, JsonObject } from "@eventwright/model/json";
import { appendPointer } from "@eventwright/model/pointer";
import type { Severity } from "@eventwright/model/problem";
import type { Dialect, Origin, Schema } from "@eventwright/model/schema";

export interface LintFinding {
  origin: Origin;
  message: string;
  fix: string;
}

/** A schema object as its author wrote it, with the keywords that the model drops. */
export interface WrittenSchema {
  origin: Origin;
  value: JsonObject;
  dialect: Dialect;
}

export interface LintContext {
  catalogue: Catalogue;
  /** Every schema that an event reaches, once. */
  schemas: Schema[];
  /** Every schema object in the events' files and the shared ones. */
  written: WrittenSchema[];
  /** Every file under `schemas/`. */
  files: Set<string>;
  /** The examples that could be read. */
  examples: { event: EventVersion; file: string; payload: Json }[];
  /** `YYYY-MM-DD`, in UTC. */
  today: string;
}

export interface LintRule {
  id: string;
  /** Unless the config says otherwise. `error` is for faults that make a schema do the wrong thing. */
  severity: Severity;
  find(context: LintContext): Iterable<LintFinding>;
}

export function keywordOrigin({ file, pointer }: Origin, keyword: string): Origin {
  return { file, pointer: appendPointer(pointer, keyword) };
}
