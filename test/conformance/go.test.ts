import { readFileSync } from "node:fs";
import { join } from "node:path";
import { eventLabel } from "@eventwright/model/catalogue";
import { describe, expect, test } from "vitest";
import { goIsMissing } from "../support/go.ts";
import { buildGoDriver, generateGo, gofmtChanges, vetGo } from "../support/go-driver.ts";
import { exactJson } from "../support/go-json.ts";
import { sharedCatalogue } from "../support/shared-data.ts";

describe.skipIf(goIsMissing)("Go for real catalogues", () => {
  test.each([
    ["cdevents", 48, 48],
    ["octokit", 220, 268],
    ["iglu", 564, 0],
  ] as const)("%s", async (name, eventCount, exampleCount) => {
    const catalogue = await generateGo(sharedCatalogue(name));
    expect(catalogue.events).toHaveLength(eventCount);
    expect(gofmtChanges(catalogue)).toBe("");
    vetGo(catalogue);

    const requests = catalogue.events.flatMap((event) =>
      event.exampleFiles.map((file) => ({
        file,
        event: eventLabel(event),
        payload: readFileSync(join(catalogue.root, file), "utf8"),
      })),
    );
    const answers = requests.length > 0 ? buildGoDriver(catalogue)(requests) : [];
    const changed = requests.filter(({ payload }, index) => {
      const { validate, marshal, json, unmarshalled } = answers[index] ?? {};
      return !(validate?.ok && marshal?.ok && json && json === unmarshalled && exactJson(json) === exactJson(payload));
    });
    const kept = `${requests.length - changed.length} of ${requests.length}`;
    console.log(`${name}: ${eventCount} event versions pass gofmt and go vet; ${kept} examples survive the round trip`);
    expect(changed.map(({ file }) => file)).toEqual([]);
    expect(requests).toHaveLength(exampleCount);
  });
});
