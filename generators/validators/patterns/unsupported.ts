/** The message names the construct. */
export class UnsupportedPattern extends Error {
  readonly fix: string;

  constructor(construct: string, fix: string) {
    super(construct);
    this.fix = fix;
  }
}
