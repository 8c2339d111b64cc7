import type { EventVersion } from "@eventwright/model/catalogue";
import { consumersOf, type Directory, groupBy } from "../directory.ts";
import { firstOf } from "../pagination.ts";
import { consumerPath, eventPath } from "../paths.ts";
import { eventTitle } from "./event-list.ts";

interface Column {
  kind: "producer" | "event" | "consumer";
  heading: string;
  x: number;
  width: number;
}

interface Box extends Column {
  y: number;
  title: string;
  text: string;
  path?: string;
  status?: string;
}

const producerColumn: Column = { kind: "producer", heading: "Producers", x: 4, width: 236 };
const eventColumn: Column = { kind: "event", heading: "Events", x: 312, width: 350 };
const consumerColumn: Column = { kind: "consumer", heading: "Consumers", x: 734, width: 220 };
const top = 36;
const rowHeight = 42;
const boxHeight = 32;
const characterWidth = 7.9;
const mostConsumers = 24;
const mostInOutline = 4;

/** Lays out producers, events and consumers in three columns, for the `flow-picture` partial. */
export function flowPicture(directory: Directory, events: EventVersion[]): object {
  const eventBoxes = events.map((event, row) => ({
    ...boxAt(eventColumn, top + row * rowHeight, eventTitle(event), eventPath(event)),
    status: event.status,
    event,
  }));
  const edges: string[] = [];

  const producers = [...groupBy(eventBoxes, ({ event }) => event.service)].map(([service, targets]) => {
    const box = boxAt(producerColumn, middleOf(targets), service);
    edges.push(...targets.map((target) => curve(box, target)));
    return box;
  });

  const readings = eventBoxes.flatMap((box) => consumersOf(directory, box.event).map(({ name }) => ({ name, box })));
  const readers = [...groupBy(readings, ({ name }) => name)].map(([name, own]) => ({
    name,
    sources: own.map(({ box }) => box),
  }));
  const { shown, more } = firstOf(readers, mostConsumers);
  let free = top;
  const consumers = shown
    .sort((a, b) => middleOf(a.sources) - middleOf(b.sources))
    .map(({ name, sources }) => {
      const box = boxAt(consumerColumn, Math.max(free, middleOf(sources)), name, consumerPath(name));
      free = box.y + rowHeight;
      edges.push(...sources.map((source) => curve(source, box)));
      return box;
    });

  return {
    width: consumerColumn.x + consumerColumn.width + producerColumn.x,
    height: Math.max(free, top + events.length * rowHeight),
    columns: [producerColumn, eventColumn, consumerColumn],
    boxes: [...producers, ...eventBoxes, ...consumers],
    boxHeight,
    edges,
    more,
    outline: outlineOf(directory, events),
    noConsumers: consumers.length === 0 && { x: consumerColumn.x, y: top + 21 },
  };
}

/** The same picture as a tree, for screens that three columns do not fit. */
function outlineOf(directory: Directory, events: EventVersion[]): object[] {
  return [...groupBy(events, ({ service }) => service)].map(([service, own]) => ({
    service,
    events: own.map((event) => {
      const consumers = consumersOf(directory, event).map(({ name }) => ({ text: name, path: consumerPath(name) }));
      return {
        text: eventTitle(event),
        path: eventPath(event),
        status: event.status,
        ...firstOf(consumers, mostInOutline),
      };
    }),
  }));
}

function boxAt(column: Column, y: number, title: string, path?: string): Box {
  const room = Math.floor((column.width - 24) / characterWidth);
  const characters = [...title];
  // The end of a name tells more apart than its middle, and holds the version.
  const shortened = `${characters.slice(0, room - 11).join("")}…${characters.slice(-10).join("")}`;
  return { ...column, y, title, path, text: characters.length > room ? shortened : title };
}

function middleOf(boxes: Box[]): number {
  return Math.round(boxes.reduce((sum, { y }) => sum + y, 0) / boxes.length);
}

function curve(from: Box, to: Box): string {
  const [startX, endX] = [from.x + from.width, to.x - 2];
  const [startY, endY] = [from.y + boxHeight / 2, to.y + boxHeight / 2];
  const bend = (startX + endX) / 2;
  return `M${startX} ${startY}C${bend} ${startY} ${bend} ${endY} ${endX - 8} ${endY}H${endX}`;
}
