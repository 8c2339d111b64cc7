import { createLocator } from "@eventwright/catalogue/files/data-file";
import { toDraft07 } from "@eventwright/kit/draft-07/write";
import { type Catalogue, type EventVersion, eventLabel } from "@eventwright/model/catalogue";
import { hashOf } from "@eventwright/model/hash";
import { type Json, type JsonObject, stringifyJson } from "@eventwright/model/json";
import { InputError, type Problem } from "@eventwright/model/problem";
import type { Definition, Origin } from "@eventwright/model/schema";
import { reachableFrom } from "@eventwright/model/subschemas";
import { compareText } from "@eventwright/model/text";
import { assignKeys } from "./keys.ts";
import { type MessageContext, messageOf } from "./message.ts";
import { type Operation, operationsOf } from "./scope.ts";

export interface AsyncApiExport {
  document: JsonObject;
  /** What the document cannot say. */
  warnings: Problem[];
}

const addressOf = (event: EventVersion): string => event.channel ?? event.type;
const eventKey = ({ id, version }: EventVersion): string => `${id}.v${version}`;

/** An AsyncAPI 3 document for the catalogue, or for one service or consumer. */
export function exportAsyncApi(catalogue: Catalogue, service?: string): AsyncApiExport {
  const locate = createLocator(catalogue.root);
  // By place and message, because a schema may be written more than once.
  const warnings = new Map<string, Problem>();
  const onLoss = (origin: Origin, message: string): void => {
    const warning: Problem = { rule: "not-exported", severity: "warning", ...locate(origin), ...origin, message };
    warnings.set(JSON.stringify([origin, message]), warning);
  };

  const operations = operationsOf(catalogue, service, onLoss);
  const events = new Set(operations.map(({ event }) => event));
  const messageKeys = assignKeys(events, (event) => ({ candidates: [eventKey(event)], identity: eventLabel(event) }));
  const schemaKeys = nameSchemas([...events]);
  const context: MessageContext = {
    root: catalogue.root,
    faults: [],
    refTo: (definition) => `#/components/schemas/${schemaKeys.get(definition)}`,
    onLoss,
  };
  const contents = {
    ...channelsAndOperations(operations, messageKeys, context),
    components: {
      messages: byKey(messageKeys, (event) => messageOf(event, context)),
      schemas: byKey(schemaKeys, ({ schema }) => toDraft07(schema, context)),
    },
  };
  if (context.faults.length > 0) throw new InputError(context.faults);

  const domains = catalogue.domains.filter((domain) => domain.events.some((event) => events.has(event)));
  const info = {
    title: service ?? `${catalogue.config.npm.scope.slice(1)} events`,
    // Domains are released apart, so several have no version in common.
    version: (domains.length === 1 && domains[0]?.version) || hashOf(stringifyJson(contents)).slice(0, 12),
    description: "Each payload is an event's data, without the envelope that may carry it.",
    "x-domain-versions": Object.fromEntries(domains.map(({ name, version }) => [name, version])),
  };
  return {
    document: { asyncapi: "3.0.0", info, defaultContentType: "application/json", ...contents },
    warnings: [...warnings.values()],
  };
}

function nameSchemas(events: EventVersion[]): Map<Definition, string> {
  const rootKeys = new Map(events.map((event) => [event.graph.root, eventKey(event)]));
  return assignKeys(reachableFrom(rootKeys.keys()), (definition) => {
    const rootKey = rootKeys.get(definition);
    return { candidates: rootKey ? [rootKey] : definition.nameCandidates, identity: definition.key };
  });
}

function channelsAndOperations(
  operations: Operation[],
  messageKeys: Map<EventVersion, string>,
  context: MessageContext,
): JsonObject {
  const carried = new Map<string, Map<EventVersion, string>>();
  for (const [event, key] of messageKeys) {
    carried.set(addressOf(event), (carried.get(addressOf(event)) ?? new Map()).set(event, key));
  }
  const channelKeys = assignKeys(carried.keys(), (address) => ({ candidates: [address], identity: address }));
  const operationKeys = assignKeys(operations, ({ application, action, event }) => ({
    candidates: [action === "send" ? `send.${eventKey(event)}` : `${application}.receive.${eventKey(event)}`],
    identity: JSON.stringify([application, action, eventLabel(event)]),
  }));
  return {
    channels: byKey(channelKeys, (address) => channelOf(address, carried.get(address) ?? new Map(), context)),
    operations: byKey(operationKeys, ({ action, application, owner, event }) => {
      const channel = `#/channels/${channelKeys.get(addressOf(event))}`;
      return {
        action,
        summary: `${application} ${action}s ${eventLabel(event)}.`,
        channel: { $ref: channel },
        messages: [{ $ref: `${channel}/messages/${messageKeys.get(event)}` }],
        tags: [{ name: application }],
        ...(owner && { "x-owner": owner }),
      };
    }),
  };
}

function channelOf(address: string, messageKeys: Map<EventVersion, string>, { onLoss }: MessageContext): JsonObject {
  const messages = byKey(messageKeys, (_, key) => ({ $ref: `#/components/messages/${key}` }));
  if (/[?#]/.test(address)) {
    const [{ metadataFile, schemaFile }] = [...messageKeys.keys()] as [EventVersion];
    const message = `An AsyncAPI address cannot hold "?" or "#", so ${JSON.stringify(address)} is the channel's title.`;
    onLoss({ file: metadataFile ?? schemaFile, pointer: "" }, message);
    return { address: null, title: address, messages };
  }
  const parameters = [...address.matchAll(/\{(.+?)\}/g)].map(([, name]) => [name, {}]);
  return { address, ...(parameters.length > 0 && { parameters: Object.fromEntries(parameters) }), messages };
}

function byKey<Thing>(keys: Map<Thing, string>, write: (thing: Thing, key: string) => Json): JsonObject {
  const sorted = [...keys].sort(([, a], [, b]) => compareText(a, b));
  return Object.fromEntries(sorted.map(([thing, key]) => [key, write(thing, key)]));
}
