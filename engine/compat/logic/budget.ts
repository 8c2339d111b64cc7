/** For each search. Work is counted in steps and never in time, so that every machine reaches the same verdict. */
const stepLimit = 5_000_000;

/** Ends a whole search. The message completes "could not be decided, because …". */
export class GaveUp extends Error {}

export class Budget {
  private left = stepLimit;

  spend(steps = 1): void {
    this.left -= steps;
    if (this.left < 0) throw new GaveUp(`the search used up its ${stepLimit.toLocaleString("en-US")} steps`);
  }

  refill(): void {
    this.left = stepLimit;
  }
}
