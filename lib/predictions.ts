import { argumentsOf } from './call-log.ts';
import { PredictionError } from './errors.ts';
import { checkMessage, countMessage } from './messages.ts';
import type { Bag } from './objects.ts';
import type { Pattern } from './pattern.ts';
import { print } from './print.ts';
import { relocate, type Site } from './stack.ts';
import { Tally } from './tally.ts';
import { need, synchronous } from './usage.ts';

/** A number of calls: exactly `times`, or at least one. */
export interface Count {
  readonly times?: number | undefined;
  /** Where it was declared, if it is delayed. */
  site?: Site;
  /** Where the first call too many was made. */
  excess?: Site;
}

/** A check of the user's own. */
export interface Check {
  readonly run: (calls: unknown[][]) => unknown;
  site?: Site;
}

export function toCheck(check: unknown, who: string): Check {
  const run = typeof check === 'function' ? check : (check as Bag | undefined)?.check;
  need(typeof run === 'function', who, '(calls) => … or { check(calls) }', check);
  return { run: (calls) => run.call(check, calls) };
}

/** "Not called", with no arguments, means not with any. */
export function coversEveryCall(count: Count | undefined, pattern: Pattern): boolean {
  return count?.times === 0 && !pattern.length;
}

/** What is wrong with the calls, if anything. */
export function failureOf(prediction: Count | Check, tally: Tally): Error | undefined {
  return 'run' in prediction ? checkFailure(prediction, tally) : countFailure(prediction, tally);
}

function countFailure(count: Count, own: Tally): Error | undefined {
  const tally = coversEveryCall(count, own.pattern) ? new Tally(own.log, own.pattern, true) : own;
  const { length } = tally.matching;
  const met = count.times === undefined ? length > 0 : length === count.times;
  if (met && !(count.times === 0 && tally.unjudged)) return undefined;
  return failure(countMessage(count, tally), count.site);
}

function checkFailure({ run, site }: Check, tally: Tally): Error | undefined {
  let result: unknown;
  try {
    result = run(argumentsOf(tally.matching));
  } catch (cause) {
    const said = cause instanceof Error ? `${cause.name}: ${cause.message}` : print(cause);
    return failure(checkMessage(`threw ${said}`, site, tally), site, { cause });
  }
  const passed = result === undefined || synchronous(result, `The check on ${tally.log.name}`);
  return passed ? undefined : failure(checkMessage(`returned ${print(result)}`, site, tally), site);
}

function failure(message: string, site?: Site, options?: { cause: unknown }): Error {
  const error = new PredictionError(message, options);
  return site ? relocate(error, site) : error;
}
