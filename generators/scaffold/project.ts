import type { Config, Domain, EventVersion } from "@eventwright/model/catalogue";
import type { Json } from "@eventwright/model/json";

export type Language = "typescript" | "go";
export type Broker = "kafka" | "rabbitmq";

/** All that a starter consumer is made from. */
export interface Project {
  /** Lower-case words with dashes: also its consumer group or queue. */
  name: string;
  broker: Broker;
  config: Config;
  /** The first one supplies the router. */
  dependencies: [Dependency, ...Dependency[]];
  subscriptions: Subscription[];
  channels: string[];
}

export interface Dependency {
  domain: Domain;
  /** The way from the project to the package in the catalogue, with `/`. Unset where the published one is used. */
  localPath?: string;
}

export interface Subscription {
  event: EventVersion;
  domain: Domain;
  /** PascalCase, ending in its version, and unique in the project whatever the case. */
  name: string;
  /** Its topic or routing key. */
  channel: string;
  /** A valid payload, if one is known. */
  example?: Json;
}
