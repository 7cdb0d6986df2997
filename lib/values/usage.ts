import { UsageError } from './errors.ts';
import { print } from './print.ts';
import { isCount, isFunction, isObject } from './type-guards.ts';

/** Refuses bad input, saying who wanted what and what came instead. */
export function need(ok: unknown, who: string, what: string, got: unknown): asserts ok {
  if (!ok) throw new UsageError(`${who} got ${print(got)}, but needs ${what}.`);
}

export function needCount(value: unknown, who: string): number {
  need(isCount(value), who, 'a whole number ≥ 0', value);
  return value;
}

/** Passes on what a predicate or check returned, unless it is a promise, which is always truthy. */
export function requireSynchronous<T>(result: T, who: string): T {
  if (isObject(result) && isFunction((result as { then?: unknown }).then)) {
    // The error below says all there is to say, so a rejection must not crash the run as well.
    Promise.resolve(result).catch(() => {});
    throw new UsageError(
      `${who} returned a promise, which nothing waits for. Make it synchronous.`,
    );
  }
  return result;
}
