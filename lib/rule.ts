import type { Answer } from './answers.ts';
import type { Call } from './call.ts';
import type { Evidence, Tally } from './messages.ts';
import { scoreCall, type Pattern } from './pattern.ts';
import { checkFailure, countFailure, type Check, type Count } from './predictions.ts';
import { locate } from './stack.ts';
import { isBroken, isScore, type Verdict } from './token.ts';

/** What a rule needs of its method. */
export interface RuleOwner {
  readonly name: string;
  readonly calls: readonly Call[];
  /** The rule gained an answer or a prediction. */
  ruleChanged(rule: Rule): void;
  /** There is something new for a check to look at. */
  awaitCheck(): void;
}

let rulesSoFar = 0;

/** A pattern of arguments, with an optional answer and optional predictions. */
export class Rule {
  readonly owner: RuleOwner;
  readonly pattern: Pattern;
  /** Its place in the order of declaration. It is 0, and the rule is idle, until it is given a job. */
  order = 0;
  answer: Answer | undefined;
  /** The fluent face of this rule. */
  prophecy: object | undefined;
  #count: Count | undefined;
  #checks: Check[] | undefined;
  /** Kept up as calls happen, from the first prediction on, so later mutation changes nothing. */
  #tally: Tally | undefined;

  constructor(owner: RuleOwner, pattern: Pattern) {
    this.owner = owner;
    this.pattern = pattern;
  }

  get predictionCount(): number {
    return (this.#count ? 1 : 0) + (this.#checks?.length ?? 0);
  }

  setAnswer(answer: Answer): void {
    this.answer = answer;
    this.#declare();
  }

  setCount(count: Count): void {
    this.#watch(count);
    this.#count = count;
  }

  addCheck(check: Check): void {
    this.#watch(check);
    (this.#checks ??= []).push(check);
  }

  /** Scores a call as it happens, and counts it. `args` are the originals, not a snapshot. */
  meet(call: Call, args: readonly unknown[]): Verdict {
    const verdict = scoreCall(this.pattern, args);
    if (!this.#tally) return verdict;

    const count = this.#count;
    const coversAll = this.#coversAll(count);
    if (note(this.#tally, call, verdict) || coversAll) this.owner.awaitCheck();
    if (!coversAll && !isScore(verdict)) return verdict;
    const counted = coversAll ? this.owner.calls : this.#tally.matching;
    if (counted.length - 1 === count?.times) count.excess = locate();
    return isScore(verdict) ? verdict : 0;
  }

  /** The calls that `count`, or a custom check, is judged on. */
  evidence(count?: Count): Evidence {
    const { name, calls } = this.owner;
    const tally = this.#coversAll(count) ? { matching: [...calls] } : this.#currentTally();
    return { name, calls, pattern: this.pattern, ...tally };
  }

  /** One function for each delayed prediction, which gives its failure if it has one. */
  judges(): (() => Error | undefined)[] {
    const count = this.#count;
    const checks = (this.#checks ?? []).map((check) => () => checkFailure(check, this.evidence()));
    return count ? [() => countFailure(count, this.evidence(count)), ...checks] : checks;
  }

  forgetCalls(): void {
    this.#tally &&= { matching: [] };
    if (this.#count) this.#count.excess = undefined;
  }

  /** "Not called", with no arguments, means not with any. */
  #coversAll(count: Count | undefined): boolean {
    return count?.times === 0 && !this.pattern.length;
  }

  #currentTally(): Tally {
    if (this.#tally) return this.#tally;
    const tally: Tally = { matching: [] };
    // A predicate may call the method, and so lengthen the log.
    for (const call of this.owner.calls.slice())
      note(tally, call, scoreCall(this.pattern, call.args));
    return tally;
  }

  #watch(prediction: Count | Check): void {
    this.#tally = this.#currentTally();
    prediction.site = locate();
    this.#declare();
    this.owner.awaitCheck();
  }

  #declare(): void {
    this.order ||= ++rulesSoFar;
    this.owner.ruleChanged(this);
  }
}

/** Says whether the call was of any concern to the tally. */
function note(tally: Tally, call: Call, verdict: Verdict): boolean {
  if (isScore(verdict)) tally.matching.push(call);
  else if (isBroken(verdict)) tally.unjudged ??= { call, error: verdict.detail };
  else return false;
  return true;
}
