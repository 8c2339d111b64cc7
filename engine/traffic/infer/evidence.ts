import type { Fields } from "../messages/message.ts";
import { StringEvidence } from "./strings.ts";

/** A catalogue's files may nest 200 levels, and a level of payload takes two of schema. */
const mostLevels = 64;
const mostFields = 1000;
const mostPlaces = 100_000;
/** Enough keys to tell a map from a record without waiting for the end of the input. */
const telltaleKeys = 64;

const dataLike = /^\d+$|\d{4}|(?:\d\D+){2}\d|\w@\w|:\/\//;

/** What the traffic has shown at one place in the payload. Its size does not grow with the number of messages. */
export class Evidence {
  readonly strings: StringEvidence = new StringEvidence();
  /** In the order in which they were first seen. Empty for a map. */
  readonly fields: Map<string, Evidence> = new Map();
  items: Evidence | undefined;
  /** Set once the objects here have turned out to be maps, whose keys are data. */
  entries: Evidence | undefined;
  /** Too deep or too varied to describe, or a number that no type admits. */
  isAnything = false;
  readonly #kinds = new Set<string>();
  #values = 0;
  #objects = 0;
  /** The fields that every object here has had. */
  #constant: string[] = [];
  readonly #level: number;
  readonly #budget: { places: number };

  constructor(parent?: Evidence) {
    this.#level = parent ? parent.#level + 1 : 0;
    this.#budget = parent ? parent.#budget : { places: mostPlaces };
    this.isAnything = this.#level > mostLevels || this.#budget.places-- <= 0;
  }

  /** Returns whether the value showed something new about structure: a type, a field, or a field's absence. */
  add(value: unknown): boolean {
    this.#values++;
    if (this.isAnything) return false;
    const kind = kindOf(value);
    const isNew = !this.#kinds.has(kind);
    if (isNew) this.#kinds.add(kind);
    if (kind === "string") this.strings.add(value as string);
    else if (kind === "infinite") this.isAnything = true;
    else if (kind === "object") return this.#addObject(value as Fields) || isNew;
    else if (kind === "array") {
      this.items ??= new Evidence(this);
      return this.items.#addAll(value as unknown[]) || isNew;
    }
    return isNew;
  }

  #addAll(values: unknown[]): boolean {
    let isNew = false;
    for (const value of values) isNew = this.add(value) || isNew;
    return isNew;
  }

  #addObject(object: Fields): boolean {
    if (this.#objects++ === 0) this.#constant = Object.keys(object);
    if (this.entries) return this.entries.#addAll(Object.values(object));
    const has = (key: string): boolean => Object.hasOwn(object, key);
    let isNew = !this.#constant.every(has);
    if (isNew) this.#constant = this.#constant.filter(has);
    for (const key of Object.keys(object)) isNew = this.#placeOf(key).add(object[key]) || isNew;
    return isNew;
  }

  #placeOf(key: string): Evidence {
    const known = this.entries ?? this.fields.get(key);
    if (known) return known;
    const { size } = this.fields;
    if (size >= mostFields || (size === telltaleKeys && this.#hasDataKeys())) return this.#becomeMap();
    const field = new Evidence(this);
    this.fields.set(key, field);
    return field;
  }

  #hasDataKeys(): boolean {
    return [...this.fields.keys()].filter((key) => dataLike.test(key)).length > this.fields.size / 2;
  }

  /** Decides, once all is read, which of the remaining objects are maps. */
  settle(): void {
    const sightings = [...this.fields.values()].reduce((sum, field) => sum + field.#values, 0);
    const isSparse = this.fields.size >= telltaleKeys && sightings < (this.fields.size * this.#objects) / 10;
    if (this.#hasDataKeys() || (isSparse && this.#constant.length === 0)) this.#becomeMap();
    for (const inner of [...this.fields.values(), this.items, this.entries]) inner?.settle();
  }

  #becomeMap(): Evidence {
    this.entries ??= new Evidence(this);
    for (const field of this.fields.values()) this.entries.#absorb(field);
    this.fields.clear();
    return this.entries;
  }

  #absorb(other: Evidence): void {
    this.isAnything ||= other.isAnything;
    this.strings.absorb(other.strings);
    for (const kind of other.#kinds) this.#kinds.add(kind);
    if (this.#objects === 0) this.#constant = other.#constant;
    else if (other.#objects > 0) this.#constant = this.#constant.filter((key) => other.#constant.includes(key));
    this.#values += other.#values;
    this.#objects += other.#objects;
    if (other.items) {
      this.items ??= new Evidence(this);
      this.items.#absorb(other.items);
    }
    if (other.entries) this.#becomeMap().#absorb(other.entries);
    for (const [key, field] of other.fields) this.#placeOf(key).#absorb(field);
  }
}

function kindOf(value: unknown): string {
  if (typeof value === "object") return value === null ? "null" : Array.isArray(value) ? "array" : "object";
  if (typeof value !== "number") return typeof value;
  return Number.isInteger(value) ? "integer" : Number.isFinite(value) ? "number" : "infinite";
}
