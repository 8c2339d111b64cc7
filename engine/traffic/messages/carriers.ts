import { type Fields, isFields, type KafkaPosition } from "./message.ts";

/** A broker's wrapper around one message. */
export interface Carrier {
  /** The fields that gave it away. A payload whose schema declares them all is not unwrapped. */
  marks: string[];
  /** JSON text, or a value that is already parsed. */
  body: unknown;
  isBase64?: boolean;
  isControl?: boolean;
  headers?: unknown;
  sentAt?: unknown;
  kafka?: KafkaPosition;
  /** Names the body, unless that is an envelope. */
  type?: string;
  id?: unknown;
}

/** Each test starts with one named field, which costs next to nothing on the many values that lack it. */
export function carrierOf(value: Fields): Carrier | undefined {
  if (typeof value.partition === "number") return kafka(value);
  if (typeof value.MessageId === "string") return sqs(value) ?? sns(value);
  if (typeof value.messageId === "string") return lambdaSqs(value) ?? pubSub(value, ["messageId", "data"]);
  if (isFields(value.Sns)) return sns(value.Sns);
  if (isFields(value.message)) return pubSubDelivery(value, value.message);
  if (typeof value["detail-type"] === "string" || typeof value.DetailType === "string") return eventBridge(value);
  if (value.headers !== undefined && "body" in value && cloudEventHeader(value.headers, "type") !== undefined) {
    return { marks: ["headers", "body"], body: value.body, headers: value.headers };
  }
  return undefined;
}

/** The messages of a batch, as Lambda, the AWS command line and Pub/Sub's pull give them. */
export function batchOf(value: Fields): { marks: string[]; members: unknown[] } | undefined {
  const members = value.Records ?? value.Messages ?? value.receivedMessages ?? value.Entries ?? lambdaKafka(value);
  if (!Array.isArray(members)) return undefined;
  const keys = Object.keys(value);
  const isBatch = members.length === 0 ? keys.length === 1 : members.some((one) => isFields(one) && carrierOf(one));
  return isBatch ? { marks: keys, members } : undefined;
}

function lambdaKafka({ eventSource, records }: Fields): unknown[] | undefined {
  const isKafka = eventSource === "aws:kafka" || eventSource === "SelfManagedKafka";
  return isKafka && isFields(records) ? Object.values(records).flat() : undefined;
}

/** `kcat -J`, or a record that Lambda read from Kafka. */
function kafka(value: Fields): Carrier | undefined {
  const { topic, partition, offset, headers } = value;
  if (typeof topic !== "string" || typeof offset !== "number") return undefined;
  const isKcat = "payload" in value;
  if (!isKcat && value.timestampType === undefined) return undefined;
  const body = isKcat ? value.payload : value.value;
  return {
    marks: ["topic", "partition", "offset", isKcat ? "payload" : "timestampType"],
    body,
    isBase64: !isKcat,
    isControl: body === null || body === undefined,
    headers,
    sentAt: value.ts ?? value.timestamp,
    kafka: { topic, partition: partition as number, offset },
  };
}

function sqs({ Body, Attributes, MessageAttributes }: Fields): Carrier | undefined {
  if (typeof Body !== "string") return undefined;
  return { marks: ["MessageId", "Body"], body: Body, headers: MessageAttributes, sentAt: sentTimestamp(Attributes) };
}

function lambdaSqs({ body, eventSource, receiptHandle, attributes, messageAttributes }: Fields): Carrier | undefined {
  if (body === undefined || (eventSource !== "aws:sqs" && receiptHandle === undefined)) return undefined;
  return {
    marks: ["messageId", "body", "receiptHandle"],
    body,
    headers: messageAttributes,
    sentAt: sentTimestamp(attributes),
  };
}

function sentTimestamp(attributes: unknown): unknown {
  return isFields(attributes) ? attributes.SentTimestamp : undefined;
}

function sns({ Type, TopicArn, Message, MessageAttributes, Timestamp }: Fields): Carrier | undefined {
  if (typeof Message !== "string" || (TopicArn === undefined && Type !== "Notification")) return undefined;
  return {
    marks: ["TopicArn", "Message"],
    body: Message,
    isControl: Type === "SubscriptionConfirmation" || Type === "UnsubscribeConfirmation",
    headers: MessageAttributes,
    sentAt: Timestamp,
  };
}

/** A push names its subscription, and a pull has an `ackId` unless gcloud has acknowledged it. */
function pubSubDelivery({ subscription, ackId }: Fields, message: Fields): Carrier | undefined {
  const hasId = (message.messageId ?? message.message_id) !== undefined;
  const isDelivery = typeof (subscription ?? ackId) === "string" && (hasId || typeof message.data === "string");
  return pubSub(message, ["message", ackId === undefined ? "subscription" : "ackId"], isDelivery);
}

function pubSub(message: Fields, marks: string[], isCertain = false): Carrier | undefined {
  const { data, attributes } = message;
  const sentAt = message.publishTime ?? message.publish_time;
  const hasContent = typeof data === "string" || (data === undefined && isFields(attributes));
  if (!isCertain && !(hasContent && sentAt !== undefined)) return undefined;
  return { marks, body: data, isBase64: true, headers: attributes, sentAt };
}

/** As a target receives it, or as an entry of PutEvents. */
function eventBridge(value: Fields): Carrier | undefined {
  const [typeField, bodyField] = "detail-type" in value ? ["detail-type", "detail"] : ["DetailType", "Detail"];
  if (!(bodyField in value)) return undefined;
  const type = String(value[typeField]);
  return {
    marks: [typeField, bodyField],
    body: value[bodyField],
    type,
    id: value.id,
    sentAt: value.time ?? value.Time,
  };
}

/** An attribute of a binary-mode CloudEvent: `ce_type` in Kafka, `ce-type` elsewhere, in any case. */
export function cloudEventHeader(headers: unknown, attribute: string): string | undefined {
  const isWanted = (name: unknown): boolean =>
    typeof name === "string" &&
    name.length === attribute.length + 3 &&
    name.toLowerCase().replace("_", "-") === `ce-${attribute}`;
  if (isFields(headers)) {
    const name = Object.keys(headers).find(isWanted);
    return name === undefined ? undefined : headerText(headers[name]);
  }
  if (!Array.isArray(headers)) return undefined;
  // kcat lists names and values in turn, and Lambda gives an object for each header. In Kafka, the last one counts.
  for (let index = headers.length - 1; index >= 0; index--) {
    const header: unknown = headers[index];
    if (index % 2 === 0 && isWanted(header)) return headerText(headers[index + 1]);
    const text = isFields(header) ? cloudEventHeader(header, attribute) : undefined;
    if (text !== undefined) return text;
  }
  return undefined;
}

function headerText(header: unknown): string | undefined {
  const value = isFields(header) ? (header.StringValue ?? header.stringValue ?? header.Value) : header;
  if (!Array.isArray(value)) return typeof value === "string" ? value : undefined;
  return value.every(Number.isInteger) ? Buffer.from(value).toString() : value.find((one) => typeof one === "string");
}
