import { argumentsOf } from './call.ts';
import { PredictionError } from './errors.ts';
import { countMessage, checkMessage, type Evidence } from './messages.ts';
import { isCount, type Bag } from './objects.ts';
import { print } from './print.ts';
import { relocate, type Site } from './stack.ts';
import { need, synchronous } from './usage.ts';

/** A number of calls: exactly `times`, or at least one. */
export interface Count {
  readonly times: number | undefined;
  /** Where it was declared, if it is delayed. */
  site?: Site;
  /** Where the first call too many was made. */
  excess?: Site | undefined;
}

/** A check of the user's own. */
export interface Check {
  readonly run: (calls: unknown[][]) => unknown;
  site?: Site;
}

export function atLeastOnce(): Count {
  return { times: undefined };
}

export function exactly(times: unknown, who: string): Count {
  need(isCount(times), who, 'a whole number ≥ 0', times);
  return { times };
}

export function toCheck(check: unknown, who: string): Check {
  const run = typeof check === 'function' ? check : (check as Bag | undefined)?.check;
  need(typeof run === 'function', who, '(calls) => … or { check(calls) }', check);
  return { run: (calls) => run.call(check, calls) };
}

export function countFailure(count: Count, evidence: Evidence): Error | undefined {
  const { length } = evidence.matching;
  const met = count.times === undefined ? length > 0 : length === count.times;
  if (met && !(count.times === 0 && evidence.unjudged)) return undefined;
  return failure(countMessage(count, evidence), count.site);
}

export function checkFailure({ run, site }: Check, evidence: Evidence): Error | undefined {
  let result: unknown;
  try {
    result = run(argumentsOf(evidence.matching));
  } catch (cause) {
    const said = cause instanceof Error ? `${cause.name}: ${cause.message}` : print(cause);
    return failure(checkMessage(`threw ${said}`, site, evidence), site, { cause });
  }
  if (synchronous(result, `The check on ${evidence.name}`) || result === undefined)
    return undefined;
  return failure(checkMessage(`returned ${print(result)}`, site, evidence), site);
}

function failure(message: string, site?: Site, options?: { cause: unknown }): Error {
  const error = new PredictionError(message, options);
  return site ? relocate(error, site) : error;
}
