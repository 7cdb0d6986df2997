import type { Bag } from '../values/properties.ts';
import type { Site } from '../values/stack.ts';
import { isFunction } from '../values/type-guards.ts';
import { need } from '../values/usage.ts';
import type { Pattern } from './pattern.ts';
import { forbidsCalls, isMetByNoCalls, rulesOutCalls, type Range } from './range.ts';
import type { Tally } from './tally.ts';

/** Refuses a prediction that holds, if calls may have gone to another double. */
export type Guard = (tally: Tally) => void;

/** A prediction of a number of calls. */
export interface Count {
  readonly range: Range;
  /** Set if the method may have no other call. */
  readonly isOnly?: true;
  /** Where the prediction was declared, if it is a delayed one. */
  site?: Site;
  /** Where the first call too many was made. */
  firstTooMany?: Site;
  guards?: Guard[];
  /** Judges the method's members too, once its own calls have passed. */
  readonly judgeMembers?: (site: Site | undefined) => Error | undefined;
  readonly countMemberCalls?: () => number;
}

/** A prediction that runs a function of the user's. */
export interface CustomPrediction {
  readonly run: (calls: unknown[][]) => unknown;
  guards?: Guard[];
  site?: Site;
}

export function toCustomPrediction(check: unknown, who: string): CustomPrediction {
  const run = isFunction(check) ? check : (check as Bag | undefined)?.['check'];
  need(isFunction(run), who, '(calls) => … or { check(calls) }', check);
  return { run: (calls) => run.call(check, calls) };
}

export type Prediction = Count | CustomPrediction;

export function isCountPrediction(prediction: Prediction | undefined): prediction is Count {
  return !!prediction && 'range' in prediction;
}

export function isNever(prediction: Prediction | undefined): boolean {
  return isCountPrediction(prediction) && forbidsCalls(prediction.range);
}

/** Whether this is "never", or an upper bound, which is refused wherever "never" is. */
export function isLikeNever(prediction: Prediction | undefined): boolean {
  return isCountPrediction(prediction) && rulesOutCalls(prediction.range);
}

/** With empty parentheses, "never" and a lone upper bound are about calls with any arguments. */
export function coversEveryCall(prediction: Prediction | undefined, pattern: Pattern): boolean {
  return isCountPrediction(prediction) && isMetByNoCalls(prediction.range) && !pattern.length;
}

/** Whether this rules out calls of a method alone. One that covers members may be about an object. */
export function forbidsOwnCalls(count: Count): boolean {
  return isLikeNever(count) && !count.judgeMembers;
}
