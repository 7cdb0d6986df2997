// Decides whether a prediction holds, be it immediate or delayed.
import { PredictionError } from '../values/errors.ts';
import { kindOf } from '../values/kinds.ts';
import { print } from '../values/print.ts';
import { pointAt, type Site } from '../values/stack.ts';
import { requireSynchronous } from '../values/usage.ts';
import { argumentsOf, inTimeOrder, type Call } from './call-log.ts';
import { countMessage, customMessage, doubtMessage, where } from './messages.ts';
import {
  forbidsOwnCalls,
  isCountPrediction,
  type Count,
  type CustomPrediction,
  type Prediction,
} from './predictions.ts';
import { hasUpperBound, isWithin } from './range.ts';
import type { Tally } from './tally.ts';

/** Returns the prediction's failure, if it has one. Throws if it cannot be judged. */
export function failureOf(prediction: Prediction, tally: Tally): Error | undefined {
  return isCountPrediction(prediction)
    ? countFailure(prediction, tally)
    : customFailure(prediction, tally);
}

function countFailure(count: Count, tally: Tally): Error | undefined {
  const { range, site } = count;
  const hasCount = isWithin(range, tally.matching.length);
  const isMet = hasCount && !(count.isOnly && tally.everyCall.length > 1);
  // Calls that went unlogged cannot undo "at least one".
  if (isMet && !hasUpperBound(range)) return undefined;

  tally.subject.requireCompleteLog(isMet && forbidsOwnCalls(count));
  if (isMet) count.guards?.forEach((guard) => guard(tally));
  if (isMet && !tally.obstacleTo(range)) return count.judgeMembers?.(site);
  return failure(countMessage(count, tally), site);
}

/** A custom prediction must hold whether or not the doubtful calls match. */
function customFailure(custom: CustomPrediction, tally: Tally): Error | undefined {
  const { matching, doubtful } = tally;
  tally.subject.requireCompleteLog(!tally.calls.length);
  const failureWithoutDoubts = runCustom(custom, tally, matching);
  if (!failureWithoutDoubts && !matching.length) custom.guards?.forEach((guard) => guard(tally));
  if (failureWithoutDoubts || !doubtful.length) return failureWithoutDoubts;
  if (!runCustom(custom, tally, inTimeOrder([...matching, ...doubtful]))) return undefined;
  const places = where('Predicted', custom.site);
  return failure(doubtMessage('the check holds', places, tally, doubtful[0]!), custom.site);
}

function runCustom(
  { run, site }: CustomPrediction,
  tally: Tally,
  calls: readonly Call[],
): Error | undefined {
  let result: unknown;
  try {
    result = run(argumentsOf(calls));
  } catch (cause) {
    const thrown =
      kindOf(cause) === 'Error'
        ? `${(cause as Error).name}: ${(cause as Error).message}`
        : print(cause);
    return failure(customMessage(`threw ${thrown}`, site, tally), site, { cause });
  }
  requireSynchronous(result, `The check on ${tally.subject.name}`);
  if (result || result === undefined) return undefined;
  return failure(customMessage(`returned ${print(result)}`, site, tally), site);
}

/** Returns an error that points at the line of its prediction, if that was a delayed one. */
export function failure(message: string, site?: Site, options?: { cause: unknown }): Error {
  const error = new PredictionError(message, options);
  return site ? pointAt(error, site) : error;
}
