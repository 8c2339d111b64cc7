import { type ChildProcess, spawn, spawnSync } from "node:child_process";
import { randomBytes } from "node:crypto";
import { once } from "node:events";
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { homedir, tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { freePorts } from "./free-ports.ts";

export interface Kafka {
  /** `127.0.0.1:<port>` */
  address: string;
  createTopic(name: string, partitions: number): void;
  stop(): Promise<void>;
}

const version = "4.1.1";
const host = "127.0.0.1";
const startTimeout = 300_000;
const smallJvm = ["-Xmx384m", "-XX:+UseSerialGC", "-XX:TieredStopAtLevel=1"];

/** Starts a single-node Kafka in KRaft mode, on free loopback ports. It needs Java 17 and Maven. */
export async function startKafka(): Promise<Kafka> {
  const java = [...smallJvm, "-cp", resolveClasspath()];
  const folder = mkdtempSync(join(tmpdir(), "eventwright-kafka-"));
  const [port, controllerPort] = await freePorts(2);
  const address = `${host}:${port}`;
  const settings = join(folder, "server.properties");
  writeFileSync(settings, brokerSettings(address, `${host}:${controllerPort}`, join(folder, "data")));
  const clusterId = `--cluster-id=${randomBytes(16).toString("base64url")}`;
  run("java", [...java, "kafka.tools.StorageTool", "format", clusterId, "--config", settings]);

  const broker = spawn("java", [...java, "kafka.Kafka", settings], { stdio: ["ignore", "ignore", "pipe"] });
  const kill = (): boolean => broker.kill("SIGKILL");
  process.once("exit", kill);
  const stop = async (): Promise<void> => {
    process.off("exit", kill);
    if (kill()) await once(broker, "exit");
    rmSync(folder, { recursive: true, force: true });
  };
  try {
    await untilStarted(broker);
  } catch (error) {
    await stop();
    throw error;
  }

  const createTopic = (name: string, partitions: number): void => {
    const topic = ["--create", "--topic", name, "--partitions", String(partitions)];
    run("java", [...java, "org.apache.kafka.tools.TopicCommand", "--bootstrap-server", address, ...topic]);
  };
  return { address, createTopic, stop };
}

function brokerSettings(address: string, controller: string, data: string): string {
  return `process.roles=broker,controller
node.id=1
controller.quorum.voters=1@${controller}
listeners=PLAINTEXT://${address},CONTROLLER://${controller}
advertised.listeners=PLAINTEXT://${address}
controller.listener.names=CONTROLLER
log.dirs=${data.replaceAll("\\", "/")}
log.cleaner.dedupe.buffer.size=4194304
offsets.topic.replication.factor=1
offsets.topic.num.partitions=1
transaction.state.log.replication.factor=1
transaction.state.log.min.isr=1
group.initial.rebalance.delay.ms=0
broker.session.timeout.ms=60000
`;
}

function untilStarted(broker: ChildProcess): Promise<void> {
  return new Promise((resolve, reject) => {
    let log = "";
    const fail = (reason: string): void => reject(new Error(`Kafka ${reason}:\n${log}`));
    setTimeout(() => fail("did not start in time"), startTimeout).unref();
    broker.once("error", reject).once("exit", () => fail("stopped"));
    broker.stderr?.on("data", (chunk) => {
      log = log.slice(-8000) + chunk;
      if (log.includes("Kafka Server started")) resolve();
    });
  });
}

/** The jars stay in Maven's own repository. Their list is kept too, because Maven is slow to start. */
function resolveClasspath(): string {
  const cache = join(process.env.XDG_CACHE_HOME ?? join(homedir(), ".cache"), "eventwright", `kafka-${version}`);
  const list = join(cache, "classpath.txt");
  if (!existsSync(list) || !readFileSync(list, "utf8").split(delimiter).every(existsSync)) {
    mkdirSync(cache, { recursive: true });
    writeFileSync(join(cache, "pom.xml"), pom());
    run("mvn", ["--batch-mode", "--quiet", "dependency:build-classpath", "-Dmdep.outputFile=classpath.txt"], cache);
  }
  return readFileSync(list, "utf8");
}

function pom(): string {
  const coordinates = (group: string, artifact: string, release: string): string =>
    `<groupId>${group}</groupId><artifactId>${artifact}</artifactId><version>${release}</version>`;
  const dependencies = [
    coordinates("org.slf4j", "slf4j-simple", "1.7.36"),
    coordinates("org.apache.kafka", "kafka_2.13", version),
    coordinates("org.apache.kafka", "kafka-tools", version),
  ];
  return `<project>
  <modelVersion>4.0.0</modelVersion>
  ${coordinates("eventwright", "test-broker", "1")}
  <dependencies>${dependencies.map((dependency) => `<dependency>${dependency}</dependency>`).join("")}</dependencies>
</project>
`;
}

function run(command: string, args: string[], cwd?: string): void {
  // On Windows, Maven is a batch file.
  const shell = process.platform === "win32" && command === "mvn";
  const { error, status, stdout, stderr } = spawnSync(command, args, { cwd, shell, encoding: "utf8" });
  if (error) throw new Error(`The broker tests need ${command} on the PATH: ${error.message}`);
  if (status !== 0) throw new Error(`${command} failed:\n${stdout}${stderr}`);
}
