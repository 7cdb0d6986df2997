import { reportMessage } from '../rules/messages.ts';
import type { Method } from '../rules/method.ts';
import { PredictionError } from '../values/errors.ts';
import { registry } from './registry.ts';

/** Judges the delayed predictions of these methods, and takes the failures that they kept. */
export function findFailures(methods: readonly Method[]): { failures: Error[]; judged: number } {
  const failures = methods.flatMap((method) => method.startCheck());
  const judges = methods.flatMap((method) =>
    method.rules
      .flatMap((rule) => rule.predictions?.judges() ?? [])
      .map((judge) => ({ method, judge })),
  );
  for (const { method, judge } of judges) {
    try {
      const error = judge();
      if (!error) continue;
      registry.annotate?.(error, method);
      failures.push(error);
    } catch (misuse) {
      // One misuse must not hide the failures beside it.
      failures.push(misuse as Error);
      refusals.add(misuse as Error);
    }
  }
  for (const method of methods) method.recount();
  return { failures, judged: judges.length };
}

/** The errors of predictions that could not be judged. One alone is thrown as it is. */
const refusals = new WeakSet<Error>();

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
