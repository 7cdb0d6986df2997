import { Method } from '../double/method.ts';
import { reportMessage } from '../rules/messages.ts';
import { PredictionError, UsageError } from '../values/errors.ts';

/** Judges the delayed predictions of these methods, and reports the errors that they kept. */
export function check(methods: readonly Method[]): number {
  const failures = methods.flatMap((method) => method.markChecked());
  const judges = methods.flatMap((method) =>
    method.rules.flatMap((rule) => rule.predictions?.judges() ?? []),
  );
  let misuse: UsageError | undefined;
  for (const judge of judges) {
    try {
      const failure = judge();
      if (failure) failures.push(failure);
    } catch (error) {
      // An async check must not hide the failures beside it.
      failures.push((misuse = error as UsageError));
    }
  }
  if (!failures.length) return judges.length;
  if (misuse && failures.length === 1) throw misuse;
  throw new PredictionError(reportMessage(failures), { failures });
}
