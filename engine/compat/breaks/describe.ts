import { type Json, stringifyJson } from "@eventwright/model/json";
import { appendPointer } from "@eventwright/model/pointer";
import type { Origin, Schema } from "@eventwright/model/schema";
import type { PlacedFinding } from "../compare.ts";
import type { Direction } from "../context.ts";
import { schemasOf } from "../logic/parts.ts";
import { Kind, kindOf } from "../logic/term.ts";
import { counterpartOf, nullableAmong, originIn, subjectOf } from "../places.ts";
import type { Rule } from "../rules.ts";
import type { Fault } from "./blame.ts";
import { isDeclaredProperty, type Site } from "./site.ts";

/** A rule, what happened to the subject, and how to take it back. */
type Wording = [rule: Rule, change: string, fix: string];

const kindNames: Record<number, string> = {
  [Kind.null]: "null",
  [Kind.boolean]: "a boolean",
  [Kind.integer]: "an integer",
  [Kind.fraction]: "a number with a fraction",
  [Kind.string]: "a string",
  [Kind.array]: "an array",
  [Kind.object]: "an object",
};

/** Puts a fault into words. Where it is no error, the fix is only who upgrades first. */
export function describe(fault: Fault, direction: Direction, isError: boolean, oldLabel: string): PlacedFinding {
  const { cause, name, site } = fault;
  const backward = direction === "backward";
  const [rule, change, undo] = backward ? narrowing(fault) : widening(fault);
  const pointer = name === undefined || cause === "variant" ? site.pointer : appendPointer(site.pointer, name);
  const effect = backward ? `events valid in ${oldLabel} are rejected` : `consumers on ${oldLabel} reject new events`;
  const upgradeFirst = backward ? "producers" : "consumers";
  return {
    rule,
    severity: isError ? "error" : "warning",
    direction,
    pointer,
    message: `${subjectOf(pointer)} ${change}, so ${effect}, such as:`,
    fix: isError ? `${undo}.` : `Upgrade ${upgradeFirst} first.`,
    upgradeFirst,
    origin: backward ? originInReader(fault) : originInWriter(fault),
  };
}

/** The reader is the new schema. */
function narrowing(fault: Fault): Wording {
  const { cause, site } = fault;
  switch (cause) {
    case "missing":
      return ["required-added", "is now required", "Make it optional"];
    case "kind":
      return ["type-narrowed", `can no longer be ${kindNames[kindOf(site.value)]}`, "Keep accepting the old type"];
    case "value":
      return ["enum-value-removed", `can no longer be ${listed(fault.values)}`, "Keep accepting the old values"];
    case "variant":
      return ["variant-removed", `no longer has the variant ${variantName(fault)}`, "Keep the variant"];
    case "overlap":
      return ["variants-overlap", 'can now match two variants of its "oneOf"', 'Tell them apart, or use "anyOf"'];
    case "closed":
      return ["object-closed", "no longer allows undeclared properties", "Leave it open"];
    case "unknownToReader":
      return ["property-removed", "was removed", "Keep it, and mark it as deprecated"];
    case "unknownToWriter":
      return ["property-added", "is now declared, and could hold anything before", "Let it hold any value"];
    case "constraint": {
      const before = otherSide(fault);
      const change = `must now meet ${clauseText(fault)}${before === undefined ? "" : ` (it was ${before})`}`;
      const isNew = !site.writers.some(({ schema }) => fault.keyword in schema);
      return ["constraint-tightened", change, isNew ? "Remove the constraint" : "Restore the old constraint"];
    }
  }
}

/** The reader is the old schema. */
function widening(fault: Fault): Wording {
  const { cause, site } = fault;
  switch (cause) {
    case "missing":
      return ["required-removed", "is no longer required", "Keep it required"];
    case "kind":
      if (isNullProperty(site)) return ["nullable-added", "can now be null", "Keep null out"];
      return ["type-widened", `can now be ${kindNames[kindOf(site.value)]}`, "Keep the old type"];
    case "value":
      return ["enum-value-added", `can now be ${listed(fault.values)}`, "Keep to the old values"];
    case "variant":
      return ["variant-added", `has the new variant ${variantName(fault)}`, "Keep to the old variants"];
    case "overlap":
      return ["constraint-relaxed", 'can now be what matched two variants of its "oneOf"', "Restore the old variants"];
    case "closed":
      return ["object-opened", "now allows undeclared properties", "Keep it closed"];
    case "unknownToReader":
      return ["property-added", "was added where it was not allowed", "Leave it out"];
    case "unknownToWriter":
      return [
        "property-removed",
        "is no longer declared, and can now hold anything",
        "Keep it, and mark it as deprecated",
      ];
    case "constraint": {
      const now = otherSide(fault);
      const change = `need no longer meet ${clauseText(fault)}${now === undefined ? "" : ` (it is now ${now})`}`;
      return ["constraint-relaxed", change, "Restore the old constraint"];
    }
  }
}

function isNullProperty(site: Site): boolean {
  return site.value === null && isDeclaredProperty(site);
}

export function listed(values: Json[] = [], conjunction = "or"): string {
  const shown = values.slice(0, 8).map((value) => stringifyJson(value));
  if (values.length > shown.length) shown.push(`${values.length - shown.length} more`);
  return shown.length > 1 ? `${shown.slice(0, -1).join(", ")} ${conjunction} ${shown.at(-1)}` : shown.join();
}

export function whoseTag(name: string, values: Json[] | undefined): string {
  return `whose ${JSON.stringify(name)} is ${listed(values)}`;
}

function variantName({ name, values }: Fault): string {
  return name === undefined ? `with ${listed(values, "and")}` : whoseTag(name, values);
}

/** The value that the writer gives to the same keyword, if it has just one and that is quick to read. */
function otherSide({ keyword, site }: Fault): string | undefined {
  const [value, ...others] = schemasOf(site.writers)
    .map((writer) => writer[keyword as keyof Schema])
    .filter((one) => one !== undefined);
  return value === undefined || typeof value === "object" || others.length > 0 ? undefined : stringifyJson(value);
}

function clauseText({ schema, keyword, entry }: Fault): string {
  const value = schema[keyword as keyof Schema];
  if (keyword === "never" || keyword === "properties") return "the schema false";
  if (keyword === "dependentRequired") {
    const needed = schema.dependentRequired?.get(entry as string);
    return `the rule that ${JSON.stringify(entry)} needs ${listed(needed, "and")}`;
  }
  return typeof value === "object" ? `its "${keyword}"` : `"${keyword}": ${stringifyJson(value)}`;
}

/** Findings are merged by origin, so each thing that can break on its own gets its own. */
function segmentsOf({ cause, keyword, entry, name, values, schema }: Fault, direction: Direction): (string | number)[] {
  if (cause === "variant") return [keyword, `${name ?? ""}=${listed(values)}`];
  if (cause === "missing" && direction === "backward") return [keyword, schema.required?.indexOf(name as string) ?? 0];
  if (name !== undefined) return ["properties", name];
  if (keyword === "dependentRequired") return [keyword, entry as string];
  return keyword === "never" ? [] : [keyword === "overlap" ? "oneOf" : keyword];
}

function originInReader(fault: Fault): Origin {
  return originIn(fault.schema, ...segmentsOf(fault, "backward"));
}

function originInWriter(fault: Fault): Origin {
  const { site, schema, keyword } = fault;
  const writers = schemasOf(site.writers);
  const nullable = isNullProperty(site) && (nullableAmong(writers) ?? writers[0]);
  if (nullable) return nullable.origin;
  const owners = fault.name === undefined ? writers.filter((writer) => keyword in writer) : [];
  const writer = counterpartOf(schema, owners.length > 0 ? owners : writers);
  if (writer) return originIn(writer, ...segmentsOf(fault, "forward"));
  let outer = site;
  while (outer.writers.length === 0 && outer.parent) outer = outer.parent;
  return originIn(outer.writers[0]?.schema as Schema, `${site.pointer} ${keyword}`);
}
