import type { Subject } from '../rules/subject.ts';
import { listOf } from '../values/built-ins.ts';
import { PredictionError } from '../values/errors.ts';
import { printPendingWarnings } from './pending-warnings.ts';
import { reportMessage } from './report.ts';

/** The errors of predictions that could not be judged. */
const refusals = new WeakSet<Error>();

/** Judges the delayed predictions of these subjects, and takes the failures that they kept. */
export function findFailures(subjects: readonly Subject[]): { failures: Error[]; judged: number } {
  // A patch of `push` must not swallow a failure.
  const failures = listOf(subjects.flatMap((subject) => subject.startCheck()));
  let judged = 0;
  for (const { subject, predictions } of subjects.flatMap(({ rules }) => rules)) {
    for (const judge of predictions?.judges() ?? []) {
      judged++;
      try {
        const error = judge();
        if (error) failures.push(subject.shared.ledger.withHint(error, subject));
      } catch (misuse) {
        // One misuse must not hide the failures beside it.
        failures.push(misuse as Error);
        refusals.add(misuse as Error);
      }
    }
  }
  for (const subject of subjects) {
    subject.recount();
    printPendingWarnings(subject);
  }
  return { failures: [...failures], judged };
}

/** Returns the one error that a check throws. A lone refusal is thrown as it is. */
export function errorFor(failures: Error[]): Error {
  if (failures.length === 1 && refusals.has(failures[0]!)) return failures[0]!;
  return new PredictionError(reportMessage(failures), { failures });
}

/** Throws if anything is wrong with these subjects, or else says how many predictions it judged. */
export function check(subjects: readonly Subject[]): number {
  const { failures, judged } = findFailures(subjects);
  if (failures.length) throw errorFor(failures);
  return judged;
}
