import { captureSite } from '../values/stack.ts';
import { isScore, type Verdict } from '../values/verdict.ts';
import type { Call } from './call-log.ts';
import { failureOf } from './judge.ts';
import type { Pattern } from './pattern.ts';
import { coversEveryCall, type Check, type Count } from './predictions.ts';
import { Tally, type Log } from './tally.ts';

/** What delayed predictions need of their method. */
export interface Watched extends Log {
  readonly entrance: object | undefined;
  /** There is something new for a check to look at. */
  awaitCheck(): void;
}

/** One rule's delayed predictions. They count calls as these happen, before any is mutated. */
export class DelayedPredictions {
  tally: Tally;
  readonly #method: Watched;
  readonly #checks: Check[] = [];
  #count: Count | undefined;
  /** The calls that the count is about: those of `tally`, or else every one. */
  #counted: Tally;

  constructor(method: Watched, pattern: Pattern) {
    this.#method = method;
    this.tally = this.#counted = new Tally(method, pattern);
  }

  /** A count replaces the one before. Checks add up. */
  add(prediction: Count | Check): void {
    prediction.site ??= captureSite();
    if ('run' in prediction) this.#checks.push(prediction);
    else this.#startCount(prediction);
    this.#method.awaitCheck();
  }

  /** Counts a call, and gives the rule's verdict on it. */
  meet(call: Call, verdict: Verdict): Verdict {
    const count = this.#count;
    const coversAll = this.#counted !== this.tally && this.#counted.add(call, 0);
    if (this.tally.add(call, verdict) || coversAll) this.#method.awaitCheck();
    if (!coversAll && !isScore(verdict)) return verdict;
    if (this.#counted.matching.length - 1 === count?.times)
      count.excess = captureSite({}, this.#method.entrance);
    return isScore(verdict) ? verdict : 0;
  }

  /** One function for each prediction, which gives its failure if it has one. */
  judges(): (() => Error | undefined)[] {
    const judges = this.#checks.map((check) => () => failureOf(check, this.tally));
    return this.#count ? [() => failureOf(this.#count!, this.#counted), ...judges] : judges;
  }

  /** Starts afresh, after the log has been cleared. */
  recount(): void {
    this.tally = new Tally(this.#method, this.tally.pattern);
    this.#startCount(this.#count);
  }

  #startCount(count: Count | undefined): void {
    const { pattern } = this.tally;
    this.#count = count;
    this.#counted = coversEveryCall(count, pattern)
      ? new Tally(this.#method, pattern, true)
      : this.tally;
    delete count?.excess;
  }
}
