import { offerSample } from "../report/groups.ts";
import type { Counted } from "../report/report.ts";
import { shorten } from "../validate/judge.ts";
import { type Lag, LagHistogram } from "./lag.ts";
import type { Side, Sighting } from "./sightings.ts";

export interface StreamReport {
  messages: number;
  keys: number;
  /** Keys that only the other stream has. Their samples are its messages. */
  missing: Counted;
  /** Keys that this stream has more than once. Their samples are the second messages. */
  duplicated: Counted;
}

export interface Matches extends Record<Side, StreamReport> {
  /** Keys that both streams have. */
  matched: number;
  /** Keys that one stream lacks, within the margin at either end of the capture. */
  undecided: number;
  lag: Lag | null;
}

export function matchSightings(
  groups: Iterable<Sighting[]>,
  isAtEdge: (time: number) => boolean,
  showValues: boolean,
): Matches {
  const matches = { old: emptyStream(), new: emptyStream(), matched: 0, undecided: 0 };
  const lags = new LagHistogram();
  const note = (counted: Counted, [key, , , position]: Sighting): void => {
    counted.count++;
    offerSample(counted, position, () => (showValues ? { ...position, value: shorten(key) } : position));
  };
  /** Counts one stream's messages with a key, and returns the earliest. */
  const first = (group: Sighting[], side: Side): Sighting | undefined => {
    const own = group.filter((sighting) => sighting[1] === side);
    matches[side].messages += own.length;
    if (own[0]) matches[side].keys++;
    if (own[1]) note(matches[side].duplicated, own[1]);
    return own.sort((a, b) => (a[2] ?? Number.MAX_VALUE) - (b[2] ?? Number.MAX_VALUE))[0];
  };

  for (const group of groups) {
    const [old, next] = [first(group, "old"), first(group, "new")];
    const alone = (old ?? next) as Sighting;
    if (old && next) {
      matches.matched++;
      if (old[2] !== null && next[2] !== null) lags.add(next[2] - old[2]);
    } else if (alone[2] !== null && isAtEdge(alone[2])) {
      matches.undecided++;
    } else {
      note(matches[old ? "new" : "old"].missing, alone);
    }
  }
  return { ...matches, lag: lags.result() };
}

function emptyStream(): StreamReport {
  return { messages: 0, keys: 0, missing: { count: 0, samples: [] }, duplicated: { count: 0, samples: [] } };
}
