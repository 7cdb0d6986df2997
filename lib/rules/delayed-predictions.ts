import { captureSite } from '../values/stack.ts';
import { isScore, type Verdict } from '../values/verdict.ts';
import type { Call } from './call-log.ts';
import { failureOf } from './judge.ts';
import type { Pattern } from './pattern.ts';
import {
  coversEveryCall,
  isCountPrediction,
  type Count,
  type CustomPrediction,
  type Prediction,
} from './predictions.ts';
import { hasUpperBound } from './range.ts';
import type { Subject } from './subject.ts';
import { Tally } from './tally.ts';

/** One rule's delayed predictions. They count calls as these happen, before any is mutated. */
export class DelayedPredictions {
  declare tally: Tally;
  count: Count | undefined;
  readonly #customs: CustomPrediction[] = [];
  /** The tally that `count` is judged on. It differs from `tally` if the count covers every call. */
  #countTally: Tally;

  constructor(subject: Subject, pattern: Pattern) {
    this.tally = this.#countTally = new Tally(subject, pattern);
  }

  /** How many calls the count covers, or else how many the rule matches. */
  get matched(): number {
    return this.#countTally.matching.length + (this.count?.countMemberCalls?.() ?? 0);
  }

  /** A count replaces the one before. Custom ones add up. */
  add(prediction: Prediction): void {
    prediction.site ??= captureSite();
    if (isCountPrediction(prediction)) this.#startCount(prediction);
    else this.#customs.push(prediction);
    this.tally.subject.awaitCheck();
  }

  /** Counts a call. Returns the rule's verdict on it, which is a match if the count covers it. */
  addCall(call: Call, verdict: Verdict): Verdict {
    const { count, tally } = this;
    const isCovered = this.#countTally !== tally && this.#countTally.add(call, 0);
    if (tally.add(call, verdict) || isCovered) tally.subject.awaitCheck();
    if (!isCovered && !isScore(verdict)) return verdict;

    const isFirstTooMany =
      count && hasUpperBound(count.range) && this.#countTally.matching[count.range.most] === call;
    if (isFirstTooMany) count.firstTooMany = tally.subject.callSite();
    return isScore(verdict) ? verdict : 0;
  }

  /** Returns one function for each prediction, which returns its failure if it has one. */
  judges(): (() => Error | undefined)[] {
    const { count } = this;
    const judges = this.#customs.map((custom) => () => failureOf(custom, this.tally));
    return count ? [() => failureOf(count, this.#countTally), ...judges] : judges;
  }

  /** Counts afresh, in the subject's present log. */
  recount(): void {
    this.tally = new Tally(this.tally.subject, this.tally.pattern);
    this.#startCount(this.count);
  }

  #startCount(count: Count | undefined): void {
    const { subject, pattern } = this.tally;
    this.count = count;
    this.#countTally = coversEveryCall(count, pattern)
      ? new Tally(subject, pattern, true)
      : this.tally;
    delete count?.firstTooMany;
  }
}
