/**
 * Finds where one JSON value ends, in text that arrives in pieces. It follows only strings, brackets and indentation,
 * so that a value which is cut short ends where the next one starts and does not swallow it.
 */
export class ValueScanner {
  /** The line ends that it has passed. */
  lines = 0;
  readonly #indent: number;
  readonly #isItem: boolean;
  #depth = 0;
  #inString = false;
  #isEscaped = false;
  #first = "";
  /** The last character outside strings that is not white space. */
  #previous = "";
  /** Its first line ends in an opening bracket and holds nothing else, as when JSON is pretty-printed. */
  #opensAlone = true;
  /** The indentation of the current line, until something else is on it. */
  #margin: number | undefined;

  constructor(indent: number, isItem: boolean) {
    this.#indent = indent;
    this.#isItem = isItem;
  }

  /** The index at which the value has ended, or -1 if it may go on in the next piece. */
  scan(text: string, from: number): number {
    for (let index = from; index < text.length; index++) {
      const character = text[index] as string;
      if (character === "\n") {
        if (this.#endsWithLine()) return index;
        this.lines++;
        this.#margin = 0;
        this.#inString = false;
        this.#isEscaped = false;
      } else if (this.#inString) {
        this.#inString = this.#isEscaped || character !== '"';
        this.#isEscaped = !this.#isEscaped && character === "\\";
      } else if (character === " " || character === "\t" || character === "\r") {
        if (this.#margin !== undefined) this.#margin++;
      } else if (this.#endsBefore(character)) {
        return index;
      } else {
        this.#take(character);
      }
    }
    return -1;
  }

  #endsWithLine(): boolean {
    const isContainer = this.#first === "{" || this.#first === "[";
    return !isContainer || this.#depth <= 0 || (this.#inString && this.lines === 0);
  }

  #endsBefore(character: string): boolean {
    if (this.#depth <= 0) {
      if (this.#isItem && (character === "," || character === "]")) return true;
      return character === "{" && this.#first === "{";
    }
    if (this.#margin === undefined || this.#margin > this.#indent) return false;
    if (!this.#opensAlone) return !'}],"'.includes(character);
    return character === "{" && !":,[".includes(this.#previous);
  }

  #take(character: string): void {
    if (character === "{" || character === "[") this.#depth++;
    else if (character === "}" || character === "]") this.#depth--;
    else if (character === '"') this.#inString = true;
    if (this.#first === "") this.#first = character;
    else if (this.lines === 0) this.#opensAlone = false;
    this.#previous = character;
    this.#margin = undefined;
  }
}
