import { hashOf } from "@eventwright/model/hash";
import { compareText, pascalCase } from "@eventwright/model/text";

/** Names are a promise to users, so this list never changes. */
const initialisms = new Set(
  `Acl Api Ascii Cpu Css Dns Eof Guid Html Http Https Id Ip Json Qps Ram Rpc Sku Sla Smtp Sql Ssh Tcp Tls Ttl Udp Ui Uid
  Uri Url Utf8 Uuid Vm Xml Xsrf Xss`.split(/\s+/),
);

/** `UserId` becomes `UserID`, and `UserIds` `UserIDs`. */
export function withInitialisms(name: string): string {
  return name.replace(/[A-Z][a-z]+[0-9]*/g, (word) => {
    if (initialisms.has(word)) return word.toUpperCase();
    return word === "Ids" || word === "Urls" ? `${word.slice(0, -1).toUpperCase()}s` : word;
  });
}

const wordCache = new Map<string, string>();

/** Anyone's text as a part of an identifier. It may be empty, or start with no capital. */
function goWords(text: string): string {
  let words = wordCache.get(text);
  if (words === undefined) {
    words = withInitialisms(hasForeignLetter(text) ? foreignWords(text) : pascalCase(text));
    wordCache.set(text, words);
  }
  return words;
}

/**
 * Runs of Latin, Greek, Cyrillic, kana, Han and Hangul. The ranges hold only letters that have long been in Unicode,
 * so that neither Node's version nor Go's matters.
 */
export const letters: RegExp = /[0-9A-Za-zÀ-ÖØ-öø-žȘ-țẠ-ỹΆΈ-ΊΌΎ-ΡΣ-ώЀ-ҁҊ-ӿ々ぁ-ゖァ-ヺー一-龥가-힣]+/g;

/** Whether a letter would be lost in ASCII, and not only an accent. */
function hasForeignLetter(text: string): boolean {
  return (
    text
      .normalize("NFC")
      .match(letters)
      ?.some((run) => /[^\w\p{M}]/u.test(run.normalize("NFD"))) ?? false
  );
}

function foreignWords(text: string): string {
  const runs = text.normalize("NFC").match(letters) ?? [];
  const capitalised = runs.map((run) => run.charAt(0).toUpperCase() + run.slice(1));
  // A capital can come apart into a letter and marks, which Go does not allow.
  return capitalised.join("").replace(/\p{M}/gu, "");
}

const symbolNames = new Map(
  `+Plus -Minus *Star /Slash \\Backslash .Dot ,Comma :Colon ;Semicolon _Underscore @At #Hash $Dollar %Percent &And |Or
  =Equal <Less >Greater !Not ?Question ~Tilde ^Caret`
    .split(/\s+/)
    .map((entry) => [entry.charAt(0), entry.slice(1)]),
);

/** The same with its punctuation in words: `+/-` is `PlusSlashMinus`. */
function spelledWords(text: string): string {
  if (text === "") return "Empty";
  const pieces = text.split(/([^\p{L}\p{N}])/u);
  return pieces.map((piece) => symbolNames.get(piece) ?? goWords(piece)).join("");
}

export function shortHash(text: string): string {
  return hashOf(JSON.stringify(text)).slice(0, 4).toUpperCase();
}

/** A request for a name in a scope. */
export interface Claim {
  /** What it is named after. Of several that want one name, the plainest text gets it. */
  text: string;
  /** The name to try in each round, from 0. A round may have none. */
  candidate(round: number): string | undefined;
}

/** A claim for `prefix` and the words of a key or a value; failing that with its punctuation, and then with a hash. */
export function claimFor(text: string, prefix: string, exportPrefix: string = ""): Claim {
  const complete = (words: string): string => (/^\p{Lu}/u.test(words) ? "" : exportPrefix) + prefix + words;
  const candidate = (round: number): string | undefined => {
    if (round > 1) return complete((goWords(text) || "X") + shortHash(`${round} ${prefix} ${text}`));
    const isSigned = /^[+-]\d|^\d+\.\d/.test(text);
    const words = round === 0 && !isSigned ? goWords(text) : spelledWords(text);
    return words ? complete(words) : undefined;
  };
  return { text, candidate };
}

/** A claim for exactly this name; failing that with a suffix, and then with a hash. */
export function claimName(name: string, suffix: string, identity: string = name): Claim {
  return {
    text: identity,
    candidate: (round) => [name, name + suffix][round] ?? name + shortHash(`${round} ${identity}`),
  };
}

/** Gives each claim a name that is not taken, and takes it. The order of the claims decides nothing. */
export function assignNames(claims: Claim[], taken: Set<string>): string[] {
  const firstChoices = claims.map((claim) => claim.candidate(0));
  if (new Set(firstChoices).size === claims.length && firstChoices.every((name) => name && !taken.has(name))) {
    for (const name of firstChoices) taken.add(name as string);
    return firstChoices as string[];
  }

  const names: string[] = [];
  let waiting = [...claims.keys()];
  for (let round = 0; waiting.length > 0; round++) {
    const rivals = new Map<string, number[]>();
    for (const index of waiting) {
      const name = claims[index]?.candidate(round);
      if (name && !taken.has(name)) rivals.set(name, [...(rivals.get(name) ?? []), index]);
    }
    for (const [name, indexes] of rivals) {
      const winner = indexes.length === 1 ? indexes[0] : plainest(indexes, claims, round);
      if (winner === undefined) continue;
      names[winner] = name;
      taken.add(name);
    }
    waiting = waiting.filter((index) => names[index] === undefined);
  }
  return names;
}

const spellings = [/^[a-z][A-Za-z0-9]*$/, /^[a-z][a-z0-9_]*$/, /^[A-Za-z0-9]+$/, /^/];

/** Equals all go on to their next name; only a clash of hashes is settled by the order of their texts. */
function plainest(indexes: number[], claims: Claim[], round: number): number | undefined {
  const textOf = (index: number): string => (claims[index] as Claim).text;
  if (round > 1) return indexes.sort((a, b) => compareText(textOf(a), textOf(b)))[0];
  for (const spelling of spellings) {
    const matching = indexes.filter((index) => spelling.test(textOf(index)));
    if (matching.length > 0) return matching.length === 1 ? matching[0] : undefined;
  }
  return undefined;
}
