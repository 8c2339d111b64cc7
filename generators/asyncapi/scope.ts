import { requireKnown } from "@eventwright/catalogue/find-event";
import type { Consumer } from "@eventwright/contracts/consumer";
import { loadConsumers } from "@eventwright/contracts/load-consumers";
import type { Catalogue, EventVersion } from "@eventwright/model/catalogue";
import type { Origin } from "@eventwright/model/schema";

/** That one application sends or receives one event version. */
export interface Operation {
  action: "send" | "receive";
  application: string;
  owner?: string;
  event: EventVersion;
}

const serviceOf = ({ domain, service }: EventVersion): string => `${domain}/${service}`;

/** The operations of the whole catalogue, or of one service or consumer. */
export function operationsOf(
  catalogue: Catalogue,
  only: string | undefined,
  onLoss: (origin: Origin, message: string) => void,
): Operation[] {
  const consumers = loadConsumers(catalogue);
  const services = [...new Set(catalogue.events.map(serviceOf))];
  if (only !== undefined) requireKnown("service", [only], [...services, ...consumers.map(({ name }) => name)]);

  const sent = catalogue.events
    .filter((event) => only === undefined || serviceOf(event) === only)
    .map((event): Operation => ({ action: "send", application: serviceOf(event), owner: event.owner, event }));
  const received = consumers
    .filter((consumer) => only === undefined || consumer.name === only || serviceNamedBy(consumer, services) === only)
    .flatMap(({ name: application, owner, uses }) => {
      for (const { event, name, origin } of uses) {
        if (!event) onLoss(origin, `There is no event ${JSON.stringify(name)}, so it has no operation.`);
      }
      const events = new Set(uses.flatMap(({ event }) => event ?? []));
      return [...events].map((event): Operation => ({ action: "receive", application, owner, event }));
    });
  return [...sent, ...received];
}

/** A consumer called `billing` is the service `payments/billing`, unless another domain has a `billing` too. */
function serviceNamedBy({ name }: Consumer, services: string[]): string | undefined {
  const namesakes = services.filter((service) => service.endsWith(`/${name}`));
  return namesakes.length === 1 ? namesakes[0] : undefined;
}
