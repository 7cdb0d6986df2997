// Whether a prediction holds, be it immediate or delayed.
import { PredictionError } from '../values/errors.ts';
import { print } from '../values/print.ts';
import { relocate, type Site } from '../values/stack.ts';
import { synchronous } from '../values/usage.ts';
import { argumentsOf } from './call-log.ts';
import { checkMessage, countMessage } from './messages.ts';
import { coversEveryCall, type Check, type Count } from './predictions.ts';
import { Tally } from './tally.ts';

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
