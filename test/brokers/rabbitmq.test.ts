import { spawn } from "node:child_process";
import { once } from "node:events";
import { connect } from "amqplib";
import { expect, onTestFinished, test, vi } from "vitest";
import { buildGoProgram, cancelled, samplePackages } from "../support/messaging.ts";
import { folderWith } from "../support/project.ts";
import { startRabbitMq } from "../support/rabbitmq.ts";

test("from TypeScript to Go over RabbitMQ, with duplicates, a bad payload and a restart", async () => {
  const { catalogue, events, OrderCancelled } = await samplePackages();
  const program = buildGoProgram("rabbitmq", catalogue, "github.com/rabbitmq/amqp091-go@v1.10.0");
  const broker = await startRabbitMq();
  onTestFinished(broker.stop);
  const connection = await connect(broker.url);
  const channel = await connection.createConfirmChannel();
  await channel.assertQueue("dead");
  await channel.assertQueue("orders", { deadLetterExchange: "", deadLetterRoutingKey: "dead" });

  const message = (id, envelope) =>
    events.encode(events.createEvent(OrderCancelled, cancelled, { source: "/orders", id }), envelope);
  const bad = { ...message("bad", "kafka"), body: '{"orderId":7}' };
  const sent = [
    message("a"),
    message("b", "plain"),
    message("a"),
    bad,
    message("c", "http"),
    message("b", "kafka"),
    message("d"),
  ];
  for (const { headers, body } of sent) channel.sendToQueue("orders", Buffer.from(body), { headers });
  await channel.waitForConfirms();

  let log = "";
  const store = folderWith();
  const consume = (diesAt) => {
    const child = spawn(program, [broker.url, store, diesAt], { stdio: ["ignore", "pipe", "inherit"] });
    child.stdout.on("data", (chunk) => (log += chunk));
    onTestFinished(() => child.kill());
    return child;
  };
  expect(await once(consume("c"), "close")).toEqual([3, null]);
  expect(log).toBe("handled a\nhandled b\nduplicate a\ninvalid-payload bad\n");
  consume("none");

  await vi.waitFor(async () => {
    expect(log.match(/(?<=^handled ).*/gm).sort()).toEqual(["a", "b", "c", "d"]);
    expect(log).toContain("duplicate b");
    expect((await channel.checkQueue("dead")).messageCount).toBe(1);
  }, 60_000);
  expect((await channel.get("dead")).content.toString()).toBe(bad.body);
  expect((await channel.checkQueue("orders")).messageCount).toBe(0);
  await connection.close();
});
