import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { connect } from "amqplib";
import { afterAll, beforeAll, describe, expect, it, onTestFinished, vi } from "vitest";
import { goEnvironment } from "../support/go-workspace.ts";
import { startKafka } from "../support/kafka.ts";
import { cancelled, samplePackages } from "../support/messaging.ts";
import { eventwright, folderWith, mustRun, writeFiles } from "../support/project.ts";
import { startRabbitMq } from "../support/rabbitmq.ts";

const { catalogue, events, OrderCancelled, PaymentCapturedV2 } = await samplePackages();
const chosen = ["orders/checkout/order-cancelled@v1", "payments/billing/payment-captured@v2"];
const captured = JSON.parse(
  readFileSync(join(catalogue.root, "schemas/payments/billing/payment-captured/examples/v2/basic.json"), "utf8"),
);
const patience = { timeout: 60_000, interval: 200 };

/** Each installs and tests a project, makes its handler fail on the id "poison", and returns how to start it. */
const languages = {
  typescript(cwd: string) {
    mustRun("npm", ["install", "--ignore-scripts", "--no-audit", "--prefer-offline"], { cwd });
    expect(mustRun("npm", ["test"], { cwd })).toMatch(/pass 5\b/);
    addToHandler(cwd, "src/handlers/order-cancelled-v1.ts", 'if (event.id.endsWith("poison")) throw new Error("no");');
    mustRun("npm", ["run", "build"], { cwd });
    return [process.execPath, "dist/main.js"];
  },
  go(cwd: string) {
    const go = (...args: string[]) => mustRun("go", args, { cwd, env: goEnvironment });
    expect(go("test", "-v", "./...")).toContain("--- PASS: TestPaymentCapturedV2");
    expect(mustRun("gofmt", ["-l", "."], { cwd })).toBe("");
    expect(go("mod", "tidy", "-diff")).toBe("");
    addToHandler(cwd, "handlers/order_cancelled_v1.go", 'if event.ID[3:] == "poison" { return context.Canceled }');
    go("vet", "./...");
    go("build", "-o", "consumer.exe", ".");
    return [join(cwd, "consumer.exe")];
  },
};

function addToHandler(cwd: string, file: string, code: string) {
  writeFiles(cwd, { [file]: readFileSync(join(cwd, file), "utf8").replace(/\/\/ Your work.*/, code) });
}

const brokers = {
  async kafka() {
    const { address, stop } = await startKafka();
    const kcat = (args: string[], input = "") => mustRun("kcat", ["-b", address, ...args], { input });
    return {
      stop,
      env: { KAFKA_BROKERS: address },
      async send(topic: string, { headers, body }) {
        kcat(["-P", "-t", topic, ...Object.entries(headers).flatMap((header) => ["-H", header.join("=")])], body);
      },
      deadLetters: async (name: string) =>
        kcat(["-C", "-e", "-q", "-t", `${name}.dead-letter`])
          .trim()
          .split("\n"),
    };
  },
  async rabbitmq() {
    const { url, stop } = await startRabbitMq();
    const connection = await connect(url);
    const channel = await connection.createConfirmChannel();
    return {
      stop: () => connection.close().finally(stop),
      env: { AMQP_URL: url },
      async send(key: string, { headers, body }) {
        channel.publish("events", key, Buffer.from(body), { headers });
        await channel.waitForConfirms();
      },
      async deadLetters(name: string) {
        const next = () => channel.get(`${name}.dead-letter`, { noAck: true });
        const bodies: string[] = [];
        for (let message = await next(); message; message = await next()) bodies.push(message.content.toString());
        return bodies;
      },
    };
  },
};

function start([command, ...args]: string[], cwd: string, env: object) {
  const child = spawn(command, args, { cwd, env: { ...process.env, ...env } });
  const closed = once(child, "close");
  onTestFinished(() => void child.kill("SIGKILL"));
  let log = "";
  for (const stream of [child.stdout, child.stderr]) stream.on("data", (chunk) => (log += chunk));
  return {
    logs: (text: string | RegExp) => vi.waitFor(() => expect(log).toMatch(text), patience),
    async stop() {
      child.kill("SIGTERM");
      expect(await closed, log).toEqual([0, null]);
      return log;
    },
  };
}

describe.each(Object.entries(brokers))("a consumer of %s", (brokerName, startBroker) => {
  let broker: Awaited<ReturnType<typeof startBroker>>;
  beforeAll(async () => {
    broker = await startBroker();
  });
  afterAll(() => broker?.stop());

  it.each(Object.entries(languages))("in %s handles, retries, dead-letters and resumes", async (language, build) => {
    const cwd = join(folderWith(), language);
    const flags = ["--language", language, "--broker", brokerName, "--out", cwd, "--local"];
    expect(eventwright(catalogue.root, "scaffold", ...flags, ...chosen).status).toBe(0);
    const command = build(cwd);

    // Kafka keeps the other language's messages, so each has ids of its own.
    const id = (name: string) => `${language.slice(0, 2)}-${name}`;
    const message = (name: string, envelope = "structured", definition = OrderCancelled, data = cancelled) =>
      events.encode(events.createEvent(definition, data, { source: "/test", id: id(name) }), envelope);
    const received = (name: string) => new RegExp(`Received .*${id(name)}`);
    const channelOf = ({ eventType }) => catalogue.events.find(({ type }) => type === eventType)?.channel as string;
    const sendOrder = (sent) => broker.send(channelOf(OrderCancelled), sent);

    const first = start(command, cwd, broker.env);
    await first.logs("Consuming");
    const [invalid, poison] = [{ ...message("invalid", "kafka"), body: `"${id("invalid")}"` }, message("poison")];
    for (const sent of [message("once", "kafka"), message("once"), invalid, poison, message("last", "plain")]) {
      await sendOrder(sent);
    }
    await broker.send(channelOf(PaymentCapturedV2), message("paid", "structured", PaymentCapturedV2, captured));
    await first.logs(received("last"));
    await first.logs(received("paid"));
    // This one is still being retried at shutdown, so it must come back.
    await sendOrder(message("poison", "plain"));
    await first.logs(new RegExp(`(?:Will retry[^]*?${id("poison")}[^]*?){5}`));
    const log = await first.stop();
    expect(log.match(new RegExp(received("once"), "g"))).toHaveLength(1);
    expect((await broker.deadLetters(language)).filter((body) => body.includes(id("")))).toEqual([
      invalid.body,
      poison.body,
    ]);

    await sendOrder(message("later"));
    const second = start(command, cwd, broker.env);
    await second.logs(received("later"));
    const laterLog = await second.stop();
    expect(laterLog).toMatch(new RegExp(`Dead-lettering[^]*${id("poison")}`));
    expect(laterLog.match(/Received/g)).toHaveLength(1);
  });
});
