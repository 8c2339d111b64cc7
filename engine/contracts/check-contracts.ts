import { shapesOf } from "@eventwright/kit/shapes/shapes";
import { type Catalogue, type EventVersion, eventLabel } from "@eventwright/model/catalogue";
import { stringifyJson } from "@eventwright/model/json";
import { appendPointer, pointerSegments } from "@eventwright/model/pointer";
import type { Origin } from "@eventwright/model/schema";
import { closest } from "@eventwright/model/text";
import type { Consumer, EventUse, FieldUse } from "./consumer.ts";
import { alternativesOf, canBeType, canBeValue, jsonTypeOf, memberTypes } from "./field-types.ts";

export interface ContractFinding {
  rule: "consumer-event-missing" | "consumer-field-undeclared" | "consumer-type-mismatch";
  severity: "error";
  /** In the consumer's file. */
  origin: Origin;
  /** Into the payload. */
  pointer?: string;
  message: string;
  fix: string;
  events: string[];
  consumers: string[];
}

export function consumerLabel({ name, owner }: Consumer): string {
  return owner ? `${name} (${owner})` : name;
}

/** What consumers need and the catalogue does not give. */
export function checkContracts({ events }: Catalogue, consumers: Consumer[]): ContractFinding[] {
  return consumers.flatMap((consumer) =>
    consumer.uses.flatMap((use) => {
      const unmet = use.event ? unmetFields(use.event, use.fields) : [missingEvent(use, events)];
      return unmet.map(({ message, ...finding }) => ({
        ...finding,
        severity: "error" as const,
        message: `${consumerLabel(consumer)} ${message}`,
        events: use.event ? [eventLabel(use.event)] : [],
        consumers: [consumer.name],
      }));
    }),
  );
}

type Unmet = Omit<ContractFinding, "severity" | "events" | "consumers">;

function missingEvent({ name, version, origin }: EventUse, events: EventVersion[]): Unmet {
  const sameId = events.findLast(({ id }) => id === name);
  const meant = sameId
    ? eventLabel(sameId)
    : closest(
        name,
        events.flatMap((event) => [eventLabel(event), event.type]),
      );
  return {
    rule: "consumer-event-missing",
    origin,
    message: `reads ${name}${version === undefined ? "" : ` version ${version}`}, which is not in the catalogue.`,
    fix: `If it was deleted, restore it until this consumer has moved on.${meant ? ` Otherwise, did you mean ${meant}?` : ""}`,
  };
}

function unmetFields(event: EventVersion, fields: FieldUse[]): Unmet[] {
  const unmet: Unmet[] = [];
  for (const field of fields) {
    // What is inside a field that is already reported adds nothing.
    const pointer = `${appendPointer("", ...field.path)}/`;
    const found = unmet.some((earlier) => pointer.startsWith(`${earlier.pointer}/`))
      ? undefined
      : checkField(event, field);
    if (found) unmet.push(found);
  }
  return unmet;
}

function checkField(event: EventVersion, field: FieldUse): Unmet | undefined {
  const { path, types, origin } = field;
  const pointer = appendPointer("", ...path);
  const subject = `${pointer || "the payload"} of ${eventLabel(event)}`;
  const fix = `Make ${event.schemaFile} meet this, or agree the change with the consumer and update its contract.`;

  let shapes = alternativesOf([shapesOf(event.graph).root]);
  for (const step of path) {
    const parents = shapes;
    shapes = alternativesOf(parents.flatMap((shape) => memberTypes(shape, step)));
    if (shapes.length > 0) continue;
    const meant = closest(
      step,
      parents.flatMap((shape) => (shape.kind === "object" ? shape.fields.map(({ key }) => key) : [])),
    );
    const message = `reads ${subject}, which the schema does not declare${meant ? `; it has ${JSON.stringify(meant)}` : ""}.`;
    return { rule: "consumer-field-undeclared", origin, pointer, message, fix };
  }
  if (types && !shapes.some((shape) => types.some((type) => canBeType(shape, type)))) {
    const declared = [...new Set(shapes.map(jsonTypeOf))].join(" or ");
    const message = `reads ${subject} as ${types.join(" or ")}, but the schema says ${declared}.`;
    return { rule: "consumer-type-mismatch", origin, pointer, message, fix };
  }
  if (shapes.some((shape) => canBeValue(shape, field))) return undefined;
  const message = `expects ${subject} to be ${stringifyJson(field.value)}, which is none of the schema's values.`;
  return { rule: "consumer-type-mismatch", origin, pointer, message, fix };
}

/**
 * The consumers of a finding's events: those that read the place that it is about, and the others, whose validators
 * still judge the whole payload.
 */
export function consumersOf(
  consumers: Consumer[],
  { events, pointer = "", rule }: { events: string[]; pointer?: string; rule: string },
): { touched: Consumer[]; others: Consumer[] } {
  // A newly required field makes old payloads of its object invalid, whoever reads the field itself.
  const place = pointerSegments(pointer).slice(0, rule === "required-added" ? -1 : undefined);
  const isAny = (a: string, b: string): boolean => a === b || a === "*" || b === "*";
  const overlaps = ({ path, isContainer }: FieldUse): boolean =>
    !(isContainer && path.length < place.length) && path.every((step, index) => isAny(step, place[index] ?? step));

  const result = { touched: [] as Consumer[], others: [] as Consumer[] };
  for (const consumer of consumers) {
    const uses = consumer.uses.filter(({ event }) => event && events.includes(eventLabel(event)));
    const isTouched = uses.some(({ fields }) => fields.length === 0 || fields.some(overlaps));
    if (uses.length > 0) (isTouched ? result.touched : result.others).push(consumer);
  }
  return result;
}
