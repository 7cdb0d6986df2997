import type { Bag } from '../values/properties.ts';
import type { Site } from '../values/stack.ts';
import { need } from '../values/usage.ts';
import type { Pattern } from './pattern.ts';

/** A number of calls: exactly `times`, or at least one. */
export interface Count {
  readonly times?: number | undefined;
  /** Where it was declared, if it is delayed. */
  site?: Site;
  /** Where the first call too many was made. */
  excess?: Site;
  /** Throws if the path by which it was declared has come to lead elsewhere. */
  requirePath?: () => void;
  /** Judges what else it covers, once the method's own calls have passed. */
  readonly beyond?: (site: Site | undefined) => Error | undefined;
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

export function isNever(prediction: Count | Check | undefined): prediction is Count & { times: 0 } {
  return (prediction as Count | undefined)?.times === 0;
}

/** "Not called", with no arguments, means not with any. */
export function coversEveryCall(prediction: Count | Check | undefined, pattern: Pattern): boolean {
  return isNever(prediction) && !pattern.length;
}

/** Whether it forbids calls of the method itself. One that goes beyond may be about an object. */
export function isPlainNever({ times, beyond }: Count): boolean {
  return times === 0 && !beyond;
}
