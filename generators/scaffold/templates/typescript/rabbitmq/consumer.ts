import { PassThrough } from "node:stream";
import { type Channel, type ConsumeMessage, connect } from "amqplib";
import { config } from "./config.js";
import type { Router } from "./router.js";
import { settle } from "./settle.js";

/** Handles messages until the signal says to stop. The broker takes back whatever is not acknowledged by then. */
export async function consume(router: Router, stopping: AbortSignal): Promise<void> {
  const connection = await connect(config.url);
  connection.on("error", console.error);
  const channel = await connection.createChannel();
  channel.on("error", console.error);
  await declareQueues(channel);
  await channel.prefetch(10);

  for await (const message of await deliveries(channel, stopping)) {
    if (stopping.aborted) break;
    const { action } = await settle(router, { headers: message.properties.headers, body: message.content }, stopping);
    if (action === "acknowledge") channel.ack(message);
    else channel.reject(message, action === "release");
  }
  // The channel goes first, so that its last acknowledgement is sent.
  await channel.close();
  await connection.close();
}

async function declareQueues(channel: Channel): Promise<void> {
  const { exchange, routingKeys, queue, deadLetterQueue } = config;
  await channel.assertExchange(exchange, "topic", { durable: true });
  await channel.assertQueue(deadLetterQueue, { durable: true });
  await channel.assertQueue(queue, { durable: true, deadLetterExchange: "", deadLetterRoutingKey: deadLetterQueue });
  for (const key of routingKeys) await channel.bindQueue(queue, exchange, key);
}

/** The queue's messages. They end with the signal, and fail if the broker stops sending them. */
async function deliveries(channel: Channel, stopping: AbortSignal): Promise<AsyncIterable<ConsumeMessage>> {
  const messages = new PassThrough({ objectMode: true });
  const fail = (): void => {
    if (!stopping.aborted) messages.destroy(new Error("RabbitMQ closed the channel or removed the queue."));
  };
  channel.on("close", fail);
  await channel.consume(config.queue, (message) => {
    if (!message) fail();
    else if (!stopping.aborted) messages.write(message);
  });
  if (stopping.aborted) messages.end();
  stopping.addEventListener("abort", () => messages.end());
  console.log(`Consuming ${config.queue}`);
  return messages;
}
