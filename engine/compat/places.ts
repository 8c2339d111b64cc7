import { appendPointer } from "@eventwright/model/pointer";
import type { Origin, Schema } from "@eventwright/model/schema";

/** An origin inside a schema. It may name something that the schema lacks, which is then located at what it has. */
export function originIn({ origin }: Schema, ...segments: (string | number)[]): Origin {
  return { file: origin.file, pointer: appendPointer(origin.pointer, ...segments) };
}

/** Of the new schemas for a place, the one that an old schema most likely became: the one most like it. */
export function counterpartOf(old: Schema, candidates: Schema[]): Schema | undefined {
  const names = [...(old.properties?.keys() ?? [])];
  const likeness = (schema: Schema): number =>
    Object.keys(old).filter((field) => field in schema).length +
    names.filter((name) => schema.properties?.has(name)).length -
    (schema.ref && !old.ref ? 0.5 : 0);
  return bestOf(candidates, likeness);
}

/** The first of those with the highest score. */
export function bestOf<T>(candidates: T[], score: (candidate: T) => number): T | undefined {
  const scores = candidates.map(score);
  return candidates[scores.indexOf(Math.max(...scores))];
}

/** The schema that lets `null` in, by name if any does. */
export function nullableAmong(schemas: Schema[]): Schema | undefined {
  return schemas.find(
    (schema) => schema.type?.includes("null") || schema.enum?.includes(null) || schema.const === null,
  );
}

/** How a message starts when it is about this place in the payload. */
export function subjectOf(pointer: string): string {
  return pointer === "" ? "The payload" : JSON.stringify(pointer.slice(1));
}
