import type { Compatibility, Config, EventVersion, Status, Waiver } from "@eventwright/model/catalogue";
import type { Origin } from "@eventwright/model/schema";
import type { EventFolder } from "../discover.ts";
import type { ProblemList } from "../problem-list.ts";
import { readSettings } from "./settings-file.ts";

interface ServiceSettings {
  owner?: string;
  type?: string;
  channel?: string;
  compatibility?: Compatibility;
}

interface VersionSettings {
  status?: Status;
  sunset?: string;
  successor?: string;
  type?: string;
}

interface EventSettings extends ServiceSettings {
  summary?: string;
  versions?: Record<string, VersionSettings>;
  waivers?: (Omit<Waiver, "origin"> & { version: string })[];
}

/** An event version before its schema is read. */
export type EventMetadata = Omit<EventVersion, "graph" | "typeName">;

/** Layers config, service and event settings onto each version, and says where each wire type was set. */
export function readMetadata(
  root: string,
  folders: EventFolder[],
  config: Config,
  problems: ProblemList,
): { event: EventMetadata; typeOrigin: Origin }[] {
  const services = new Map<string | undefined, ServiceSettings | undefined>();
  return folders.flatMap((folder) => {
    const { domain, service, name, metadataFile, serviceFile } = folder;
    if (serviceFile && !services.has(serviceFile)) {
      services.set(serviceFile, readSettings(root, serviceFile, "service", problems));
    }
    const defaults = services.get(serviceFile) ?? {};
    const own = (metadataFile && readSettings<EventSettings>(root, metadataFile, "event", problems)) || {};
    const settings = { ...defaults, ...own };
    const id = `${domain}/${service}/${name}`;
    const inMetadata = (pointer: string): Origin => ({ file: metadataFile as string, pointer });

    return [...folder.schemaFiles].map(([version, schemaFile]) => {
      const key = `v${version}`;
      const lifecycle = own.versions?.[key] ?? {};
      checkLifecycle(lifecycle, inMetadata(`/versions/${key}`), problems);
      const values: Record<string, string> = { domain, service, event: name, version: String(version) };
      const fill = (text: string): string =>
        text.replace(/\{(domain|service|event|version)\}/g, (_, placeholder: string) => values[placeholder] as string);

      let typeOrigin: Origin = { file: schemaFile, pointer: "" };
      if (lifecycle.type) typeOrigin = inMetadata(`/versions/${key}/type`);
      else if (settings.type)
        typeOrigin = { file: (own.type ? metadataFile : serviceFile) as string, pointer: "/type" };

      const event: EventMetadata = {
        id,
        domain,
        service,
        name,
        version,
        type: fill(lifecycle.type ?? settings.type ?? "{domain}.{service}.{event}.v{version}"),
        owner: settings.owner,
        summary: settings.summary,
        channel: settings.channel && fill(settings.channel),
        compatibility: settings.compatibility ?? config.compatibility,
        status: lifecycle.status ?? "stable",
        sunset: lifecycle.sunset,
        successor: lifecycle.successor?.replace(/^(?=v\d+$)/, `${id}@`),
        waivers: (own.waivers ?? []).flatMap(({ version: waived, ...waiver }, index) =>
          waived === key ? [{ ...waiver, origin: inMetadata(`/waivers/${index}`) }] : [],
        ),
        schemaFile,
        metadataFile,
        readmeFile: folder.readmeFile,
        exampleFiles: folder.exampleFiles.get(version) ?? [],
      };
      return { event, typeOrigin };
    });
  });
}

function checkLifecycle({ status, sunset, successor }: VersionSettings, origin: Origin, problems: ProblemList): void {
  const report = (message: string, fix: string): void => problems.add(origin, "invalid-metadata", message, fix);
  if (status === "deprecated" && !sunset) {
    report(
      "A deprecated version needs a sunset date.",
      "Add sunset: YYYY-MM-DD, the day after which it may be deleted.",
    );
  } else if (status !== "deprecated" && (sunset || successor)) {
    report("Only a deprecated version has a sunset or a successor.", "Add status: deprecated.");
  } else if (sunset && new Date(sunset).toJSON()?.slice(0, 10) !== sunset) {
    report(`The sunset ${sunset} is not a day in the calendar.`, "Write it as YYYY-MM-DD.");
  }
}
