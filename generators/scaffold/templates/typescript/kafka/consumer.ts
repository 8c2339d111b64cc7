import { Consumer, type Message, ProduceAcks, Producer } from "@platformatic/kafka";
import { config } from "./config.js";
import type { Router } from "./router.js";
import { settle } from "./settle.js";

/** Handles messages until the signal says to stop. An offset is committed only once its message is dealt with. */
export async function consume(router: Router, stopping: AbortSignal): Promise<void> {
  const connection = { clientId: config.group, bootstrapBrokers: config.brokers, autocreateTopics: true, retries: 10 };
  const consumer = new Consumer({ ...connection, groupId: config.group });
  const producer = new Producer({ ...connection, acks: ProduceAcks.ALL });
  try {
    const messages = await consumer.consume({
      topics: config.topics,
      mode: "committed",
      fallbackMode: "earliest",
      autocommit: false,
      maxWaitTime: 1000,
    });
    if (stopping.aborted) return;
    stopping.addEventListener("abort", () => messages.close().catch(console.error));
    console.log(`Consuming ${config.topics.join(", ")}`);

    for await (const message of messages) {
      if (stopping.aborted) break;
      const headers = [...message.headers].map(([name, value]): [string, Buffer] => [name.toString(), value]);
      const { action, outcome } = await settle(router, { headers, body: message.value }, stopping);
      if (action === "release") break;
      if (action === "dead-letter") await deadLetter(producer, message, outcome.kind);
      await commit(message);
    }
  } finally {
    await Promise.all([consumer.close(true), producer.close()]);
  }
}

async function deadLetter(producer: Producer, message: Message, reason: string): Promise<void> {
  const { key, value, topic, partition, offset } = message;
  const headers = new Map(message.headers)
    .set(Buffer.from("dead-letter-reason"), Buffer.from(reason))
    .set(Buffer.from("dead-letter-origin"), Buffer.from(`${topic}/${partition}/${offset}`));
  await producer.send({ messages: [{ topic: config.deadLetterTopic, key, value, headers }] });
}

async function commit(message: Message): Promise<void> {
  try {
    await message.commit();
  } catch (error) {
    // This is usual in a rebalance. At worst, the message comes again.
    console.warn("Could not commit an offset:", error);
  }
}
