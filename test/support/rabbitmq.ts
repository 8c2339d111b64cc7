import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { connect } from "amqplib";
import { vi } from "vitest";
import { freePorts } from "./free-ports.ts";
import { folderWith } from "./project.ts";

// The command on the PATH switches to a system user and its folders. This one does not.
const server = "/usr/lib/rabbitmq/bin/rabbitmq-server";

/** Starts a RabbitMQ of its own, which listens only on loopback. */
export async function startRabbitMq(): Promise<{ url: string; stop(): Promise<void> }> {
  if (!existsSync(server)) throw new Error("RabbitMQ is not installed. On Debian:  apt-get install rabbitmq-server");
  const [port, clusterPort, mapperPort] = await freePorts(3);
  const home = folderWith({
    "rabbitmq.conf": `listeners.tcp.1 = 127.0.0.1:${port}\ndistribution.listener.interface = 127.0.0.1\n`,
    enabled_plugins: "[].",
  });
  const env = {
    PATH: process.env.PATH,
    HOME: home,
    ERL_EPMD_ADDRESS: "127.0.0.1",
    ERL_EPMD_PORT: String(mapperPort),
    RABBITMQ_NODENAME: "test@localhost",
    RABBITMQ_DIST_PORT: String(clusterPort),
    RABBITMQ_CONFIG_FILE: join(home, "rabbitmq.conf"),
    RABBITMQ_ENABLED_PLUGINS_FILE: join(home, "enabled_plugins"),
    RABBITMQ_MNESIA_BASE: join(home, "data"),
    RABBITMQ_LOG_BASE: join(home, "log"),
    RABBITMQ_SERVER_ADDITIONAL_ERL_ARGS:
      "+sbwt none +sbwtdcpu none +sbwtdio none -kernel inet_dist_use_interface {127,0,0,1}",
  };
  // Erlang's port mapper would otherwise start itself as a daemon, and outlive the test.
  const children = [
    spawn("epmd", [], { env, stdio: "ignore", detached: true }),
    spawn(server, [], { env, stdio: "ignore", detached: true }),
  ];
  const exits = children.map((child) => once(child, "exit"));
  const stop = async (): Promise<void> => {
    for (const child of children) if (child.pid && child.exitCode === null) process.kill(-child.pid, "SIGKILL");
    await Promise.all(exits);
  };

  const url = `amqp://guest:guest@127.0.0.1:${port}`;
  try {
    await vi.waitFor(async () => (await connect(url)).close(), { timeout: 180_000, interval: 500 });
  } catch (error) {
    await stop();
    throw error;
  }
  return { url, stop };
}
