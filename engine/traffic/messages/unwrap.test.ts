import { describe, expect, it } from "vitest";
import { Unwrapper } from "./unwrap.ts";

function unwrap(value, options = {}) {
  const messages = [];
  new Unwrapper(options, (message) => messages.push(message)).take("f", {
    text: JSON.stringify(value),
    value,
    line: 1,
    hasStrayBytes: false,
  });
  return messages;
}

const type = "a.b.v1";
const data = { note: "é?>~" };
const text = JSON.stringify;
const base64 = (value, alphabet = "base64") => Buffer.from(text(value)).toString(alphabet);
const event = { specversion: "1.0", id: "1", source: "/s", type, data };
const kcat = (payload, headers) => ({ topic: "t", partition: 2, offset: 7, ts: 5, key: null, headers, payload });
const sns = (body, more) => ({ Type: "Notification", MessageId: "m", TopicArn: "arn", Message: text(body), ...more });
const sqs = (body, more) => ({ MessageId: "m", ReceiptHandle: "r", Body: text(body), ...more });
const lambdaSqs = (body, more) => ({ messageId: "m", eventSource: "aws:sqs", body: text(body), ...more });
const bridge = (detail, detailType = type) => ({
  version: "0",
  id: "1",
  "detail-type": detailType,
  source: "s",
  detail,
});
const pubSub = (body, attributes) => ({
  data: base64(body),
  attributes,
  messageId: "1",
  publishTime: "2026-01-01T00:00:00Z",
});
const msk = { topic: "t", partition: 0, offset: 1, timestampType: "CREATE_TIME", value: base64(data) };

describe("Unwrapper", () => {
  it.each(
    Object.entries({
      "a structured CloudEvent": event,
      data_base64: { ...event, data: undefined, data_base64: base64(data) },
      "a batch of CloudEvents": [event],
      "the plain envelope": { event_type: type, event_id: "1", data },
      kcat: kcat(text(event)),
      "kcat in binary mode": kcat(text(data), ["x", "ce_type", "ce_type", type]),
      "kcat with an object of headers": kcat(text(data), { ce_type: type }),
      "kcat with both headers and an envelope": kcat(text(event), ["ce_type", type]),
      "Kafka through Lambda": {
        eventSource: "aws:kafka",
        records: { "t-0": [{ ...msk, headers: [{ ce_type: [...Buffer.from(type)] }] }] },
      },
      "SQS's receive-message": { Messages: [sqs(event)] },
      "SQS in binary mode": sqs(data, { MessageAttributes: { "ce-type": { DataType: "String", StringValue: type } } }),
      "SQS through Lambda": { Records: [lambdaSqs(data, { messageAttributes: { "ce-type": { stringValue: type } } })] },
      "SNS in binary mode": sns(data, { MessageAttributes: { "Ce-Type": { Type: "String", Value: type } } }),
      "SNS through Lambda": { Records: [{ EventSource: "aws:sns", Sns: sns(event) }] },
      "EventBridge in SNS in SQS": { Records: [lambdaSqs(sns(bridge(data)))] },
      "an envelope in EventBridge": bridge(event, "Something happened"),
      PutEvents: { Entries: [{ Source: "s", DetailType: type, Detail: text(data) }] },
      "a Pub/Sub push": { message: pubSub(data, { "ce-type": type }), subscription: "projects/p/subscriptions/s" },
      "a Pub/Sub pull": { receivedMessages: [{ ackId: "a", message: pubSub(event) }] },
      "gcloud's pull": [{ ackStatus: "SUCCESS", message: { ...pubSub(event), data: base64(event, "base64url") } }],
      "an HTTP request": { headers: { "Ce-Type": [type] }, body: text(data) },
    }),
  )("finds the type and the payload in %s", (_, value) => {
    expect(unwrap(value)).toMatchObject([{ type, payload: data, fault: undefined }]);
  });

  it("reads each spelling of event_version", () => {
    const versions = [2, "2", "v2", "two"].map(
      (version) => unwrap({ event_type: "a.b", event_version: version, data })[0].version,
    );
    expect(versions).toEqual([2, 2, 2, Number.NaN]);
  });

  it("keeps the position of a Kafka message that is not JSON, and tells a tombstone from it", () => {
    expect(unwrap(kcat("{"))).toMatchObject([{ fault: { rule: "invalid-json" }, kafka: { partition: 2, offset: 7 } }]);
    expect(unwrap(kcat(null))).toMatchObject([{ isControl: true, fault: undefined }]);
  });

  it("refuses data that is not base64", () => {
    expect(unwrap({ ...pubSub(data), data: "{}" })[0].fault).toEqual({ rule: "invalid-base64" });
  });

  it.each([
    [{ type: "card", data }, { knows: () => false }],
    [
      { type, data },
      { knows: () => true, declares: (field) => field === "type" || field === "data" },
    ],
    [event, { declares: () => true }],
    [event, { bare: true }],
    [{ messageId: "1", body: "hello" }, {}],
    [{ message: { data: "aGk=" } }, {}],
    [{ Records: [{ a: 1 }] }, {}],
  ])("leaves alone a payload that only looks wrapped: %j", (payload, options) => {
    expect(unwrap(payload, options)).toMatchObject([{ type: undefined, payload }]);
  });

  it("does not unwrap the body of a binary-mode event", () => {
    const payload = { event_type: "x", event_id: "1", data };
    expect(unwrap(kcat(text(payload), ["ce_type", type]))).toMatchObject([{ type, payload }]);
  });
});
