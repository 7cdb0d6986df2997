import type { Method } from '../rules/method.ts';
import { listOf } from '../values/built-ins.ts';
import { PredictionError } from '../values/errors.ts';
import { reportMessage } from './report.ts';

/** The errors of predictions that could not be judged. */
const refusals = new WeakSet<Error>();

/** Judges the delayed predictions of these methods, and takes the failures that they kept. */
export function findFailures(methods: readonly Method[]): { failures: Error[]; judged: number } {
  // A patch of `push` must not swallow a failure.
  const failures = listOf(methods.flatMap((method) => method.startCheck()));
  let judged = 0;
  for (const { method, predictions } of methods.flatMap(({ rules }) => rules)) {
    for (const judge of predictions?.judges() ?? []) {
      judged++;
      try {
        const error = judge();
        if (error) failures.push(method.shared.ledger.withHint(error, method));
      } catch (misuse) {
        // One misuse must not hide the failures beside it.
        failures.push(misuse as Error);
        refusals.add(misuse as Error);
      }
    }
  }
  for (const method of methods) method.recount();
  return { failures: [...failures], judged };
}

/** Returns the one error that a check throws. A lone refusal is thrown as it is. */
export function errorFor(failures: Error[]): Error {
  if (failures.length === 1 && refusals.has(failures[0]!)) return failures[0]!;
  return new PredictionError(reportMessage(failures), { failures });
}

/** Throws if anything is wrong with these methods, or else says how many predictions it judged. */
export function check(methods: readonly Method[]): number {
  const { failures, judged } = findFailures(methods);
  if (failures.length) throw errorFor(failures);
  return judged;
}
