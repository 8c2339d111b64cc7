import { millisecondsOf } from "@eventwright/traffic/reconcile/lag";
import { reconcileTraffic } from "@eventwright/traffic/reconcile/reconcile-traffic";
import { Sightings } from "@eventwright/traffic/reconcile/sightings";
import { describe, expect, it } from "vitest";
import { eventwright } from "./support/project.ts";
import { cloudEvent, shop, trafficFile } from "./support/traffic.ts";

const catalogue = shop();
const at = (second) => ({ time: new Date(Date.UTC(2026, 0, 1, 0, 0, second)).toISOString() });
const old = (id, second) => cloudEvent({ id }, "shop.web.order.v1", at(second));
const next = (key, second) => cloudEvent({ order: { key } }, "shop.web.order.v2", at(second));
const streams = {
  old: { event: "shop/web/order@v1", key: ["/id"] },
  new: { event: "shop.web.order.v2", key: ["order.key"] },
};
const mixed = trafficFile([
  next("secret", 0),
  old(1, 10),
  next("1", 12),
  next("1", 30),
  old(2, 21),
  next(2, 20),
  old(3, 25),
  old(null, 26),
  cloudEvent({}, "shop.web.refund.v1"),
  old(4, 60),
]);

describe("reconcile", () => {
  it("counts the missing and the duplicated, and measures the lag", async () => {
    const result = await reconcileTraffic(catalogue, [mixed], streams);
    expect(result).toMatchObject({
      old: { messages: 4, keys: 4, missing: { count: 1, samples: [{ line: 1 }] }, duplicated: { count: 0 } },
      new: { messages: 4, keys: 3, missing: { count: 2 }, duplicated: { count: 1, samples: [{ line: 4 }] } },
      matched: 2,
      skipped: 1,
      unreadable: [{ rule: "missing-key", samples: [{ line: 8 }] }],
      lag: { count: 2, min: -1000, p50: -1000, p99: 2000, max: 2000 },
    });
    expect(JSON.stringify(result)).not.toContain("secret");
  });

  it("excuses keys at the ends of the capture", async () => {
    const result = await reconcileTraffic(catalogue, [mixed], { ...streams, margin: 5000 });
    expect(result).toMatchObject({ undecided: 2, old: { missing: { count: 0 } }, new: { missing: { count: 1 } } });
  });

  it("tells apart 64-bit keys that are one double", async () => {
    const files = [['{"id":9007199254740993}', '{"id":9007199254740992}'], [{ id: "9007199254740993" }]].map(
      trafficFile,
    );
    const result = await reconcileTraffic(undefined, files, { old: { key: ["id"] }, new: { key: ["id"] } });
    expect(result).toMatchObject({
      matched: 1,
      old: { keys: 2 },
      new: { missing: { samples: [{ line: 2 }] } },
      lag: null,
    });
  });

  it("groups keys alike in memory and on disk", () => {
    const [inMemory, onDisk] = [1000, 7].map((limit) => {
      const sightings = new Sightings(limit);
      for (let line = 0; line < 50; line++) sightings.add([`k\n${line % 20}`, "old", line, { file: "f", line }]);
      const groups = [...sightings.byKey()];
      sightings.discard();
      return groups;
    });
    expect(inMemory).toHaveLength(20);
    expect(onDisk).toEqual(inMemory);
  });

  it("reads times in any common form, whatever the machine's zone", () => {
    const forms = ["2026-01-01T01:00:00+01:00", "2026-01-01 00:00:00", 1767225600, "1767225600000", 1767225600e6];
    expect(new Set(forms.map(millisecondsOf))).toEqual(new Set([Date.UTC(2026, 0, 1)]));
    expect([-1, "", "soon", "1/2/2026", null].map(millisecondsOf)).toEqual(Array(5).fill(null));
  });

  it("exits with 0 for streams that agree, 1 for others and 2 for none", () => {
    const [one, empty] = [trafficFile([{ id: 1 }]), trafficFile("")];
    const status = (...files) => eventwright(catalogue.root, "reconcile", ...files, "--key", "id").status;
    expect([status(one, one), status(one, empty), status(empty, empty)]).toEqual([0, 1, 2]);
  });
});
