import { type Catalogue, type EventVersion, eventLabel } from "@eventwright/model/catalogue";
import { inputError } from "@eventwright/model/problem";
import { closest } from "@eventwright/model/text";

/** The event version that a user named: `<id>@v<N>`, a wire type, or the id of an event with one version. */
export function findEvent({ events }: Catalogue, name: string): EventVersion {
  const exact = events.find((event) => eventLabel(event) === name || event.type === name);
  if (exact) return exact;
  const versions = events.filter(({ id }) => id === name.replace(/@v?\d+$/, ""));
  if (versions.length === 1 && versions[0]?.id === name) return versions[0];
  if (versions.length > 0) {
    const message = `${JSON.stringify(name)} does not name one of this event's versions.`;
    throw inputError({ rule: "unknown-event", message, fix: `Use ${versions.map(eventLabel).join(" or ")}.` });
  }
  const byLastPart = events.find((event) => event.name === name.replace(/^.*\/|@.*$/g, ""));
  const meant =
    closest(
      name,
      events.flatMap((event) => [eventLabel(event), event.id, event.type]),
    ) ??
    (byLastPart && eventLabel(byLastPart));
  const fix = meant ? `Did you mean ${meant}?` : "See what there is:  eventwright list";
  throw inputError({ rule: "unknown-event", message: `There is no event ${JSON.stringify(name)}.`, fix });
}

/** Throws unless every name is one of the known ones, such as the catalogue's domains. */
export function requireKnown(kind: string, names: string[], known: string[]): void {
  const unknown = names.find((name) => !known.includes(name));
  if (unknown === undefined) return;
  const meant = closest(unknown, known);
  const fix = meant ? `Did you mean ${meant}?` : `Use one of: ${known.join(", ")}.`;
  throw inputError({ rule: `unknown-${kind}`, message: `There is no ${kind} ${JSON.stringify(unknown)}.`, fix });
}
