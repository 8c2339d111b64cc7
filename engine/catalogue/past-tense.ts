const irregular = new Set(
  `arisen beaten became become began begun bent bid bitten blown bought bound broadcast broke broken brought built burnt
  came cast caught chose chosen cut dealt done drawn drew driven drove dropped fallen fed fell flown forgiven forgot
  forgotten found froze frozen gave given gone got grew grown heard held hid hidden hit hung kept known laid led left lent
  lit lost made meant met paid put quit ran read ridden risen rose run said sat saw seen sent set shown shrunk shut slept
  sold spent split spoken spread spun stolen stood struck stuck swept taken taught thrown told took torn went withdrawn
  withdrew withheld woke woken won wound written wrote`.split(/\s+/),
);

/** Words that end in -ed and are no past tense. */
const lookalike = /^(?:bed|red|embed|shed|shred|hundred|(?:f|n|s|sp|br|bl|exc|proc|succ)eed)$/;

/** Whether an English word, in lower case, is a verb in the past tense, as in the name of an event. */
export function isPastTense(word: string): boolean {
  const stem = word.replace(/^(?:re|un|over|under|pre|up|mis)/, "");
  // `rolledback` and `timedout` are a verb and a particle written as one.
  return (
    irregular.has(word) || irregular.has(stem) || (/ed(?:back|out|in|up|off)?$/.test(word) && !lookalike.test(word))
  );
}
