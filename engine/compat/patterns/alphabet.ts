import type { CharSet } from "refa";

const preferred = [..."abcdefghijklmnopqrstuvwxyz0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ-_.:/@ "].map((character) =>
  character.charCodeAt(0),
);

/** Where printable ASCII, Latin letters, the surrogates and the astral planes start and end. */
const landmarks = [0, 0x21, 0x7f, 0xc0, 0xd800, 0xe000, 0x10000];

/** One character for each class that the sets tell apart, the most readable first. */
export function alphabetOf(allSets: CharSet[]): number[] {
  const sets = [...new Map(allSets.map((set) => [set.toRangesString(), set])).values()];
  const starts = new Set(landmarks);
  for (const { ranges } of sets) for (const { min, max } of ranges) starts.add(min).add(max + 1);
  starts.delete(0x110000);
  const candidates = [...starts].sort((a, b) => awkwardness(a) - awkwardness(b) || a - b);
  const classes = new Map<string, number>();
  for (const character of [...preferred, ...candidates]) {
    // To a pattern without the `u` flag, an astral character is two.
    const signature = sets.map((set) => (character > set.maximum ? 2 : Number(set.has(character)))).join("");
    if (!classes.has(signature)) classes.set(signature, character);
  }
  return [...classes.values()];
}

function awkwardness(character: number): number {
  if (character >= 0xd800 && character < 0xe000) return 2;
  return character < 0x20 || (character >= 0x7f && character < 0xc0) ? 1 : 0;
}
