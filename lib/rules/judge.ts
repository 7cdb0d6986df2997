// Whether a prediction holds, be it immediate or delayed.
import { PredictionError } from '../values/errors.ts';
import { kindOf } from '../values/kinds.ts';
import { print } from '../values/print.ts';
import { pointAt, type Site } from '../values/stack.ts';
import { requireSynchronous } from '../values/usage.ts';
import { argumentsOf, inTimeOrder, type Call } from './call-log.ts';
import { checkMessage, countMessage, doubtMessage, where } from './messages.ts';
import { isPlainNever, type Check, type Count } from './predictions.ts';
import { requireCompleteLog, Tally } from './tally.ts';

/** What is wrong with the calls, if anything. */
export function failureOf(prediction: Count | Check, tally: Tally): Error | undefined {
  if (!('run' in prediction)) return countFailure(prediction, tally);
  requireCompleteLog(tally.log, !tally.calls.length);
  const { matching, doubtful } = tally;
  const plain = checkFailure(prediction, tally, matching);
  if (plain || !doubtful.length) return plain;
  // A check must hold whether or not the doubtful calls match.
  const all = inTimeOrder([...matching, ...doubtful]);
  return (
    checkFailure(prediction, tally, all) &&
    failure(
      doubtMessage('the check holds', where('Predicted', prediction.site), tally, doubtful[0]!),
      prediction.site,
    )
  );
}

function countFailure(count: Count, tally: Tally): Error | undefined {
  const { length } = tally.matching;
  const met = count.times === undefined ? length > 0 : length === count.times;
  // Calls that went unseen cannot undo "at least one".
  if (!met || count.times !== undefined) requireCompleteLog(tally.log, isPlainNever(count) && met);
  if (met) count.requirePath?.();
  if (met && !tally.obstacleTo(count.times)) return count.beyond?.(count.site);
  return failure(countMessage(count, tally), count.site);
}

function checkFailure(
  { run, site }: Check,
  tally: Tally,
  made: readonly Call[],
): Error | undefined {
  let result: unknown;
  try {
    result = run(argumentsOf(made));
  } catch (cause) {
    const said =
      kindOf(cause) === 'Error'
        ? `${(cause as Error).name}: ${(cause as Error).message}`
        : print(cause);
    return failure(checkMessage(`threw ${said}`, site, tally), site, { cause });
  }
  const passed =
    result === undefined || requireSynchronous(result, `The check on ${tally.log.name}`);
  return passed ? undefined : failure(checkMessage(`returned ${print(result)}`, site, tally), site);
}

/** An error that points at the line of its prediction, if that was a delayed one. */
export function failure(message: string, site?: Site, options?: { cause: unknown }): Error {
  const error = new PredictionError(message, options);
  return site ? pointAt(error, site) : error;
}
