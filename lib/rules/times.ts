// Reads the count that a user gives: a number, or bounds.
import { UsageError } from '../values/errors.ts';
import { isPlainObject } from '../values/kinds.ts';
import { keysOf } from '../values/properties.ts';
import { isCount } from '../values/type-guards.ts';
import { need } from '../values/usage.ts';
import {
  describeRange,
  exactly,
  hasUpperBound,
  isMetByNoCalls,
  type Bounds,
  type Range,
} from './range.ts';

/** Says what `times` needs to be, if it is no valid count. */
export function needsOfTimes(times: unknown): string | undefined {
  if (isCount(times)) return undefined;
  if (!isPlainObject(times) || keysOf(times).some((key) => key !== 'atLeast' && key !== 'atMost')) {
    return 'a whole number ≥ 0, or { atLeast, atMost }';
  }
  const { atLeast = 0, atMost = Infinity } = times;
  if (!isCount(atLeast) || !(isCount(atMost) || atMost === Infinity)) {
    return 'a range whose bounds are whole numbers ≥ 0';
  }
  if (atLeast > (atMost as number)) return 'a range that some count meets';
  if (atLeast || atMost !== Infinity) return undefined;
  return 'a range that can fail, with atMost or with an atLeast above 0';
}

export function toRange(times: unknown, who: string): Range {
  const needs = needsOfTimes(times);
  need(!needs, who, needs!, times);
  if (isCount(times)) return exactly(times);
  const { atLeast, atMost } = times as Bounds;
  return { least: atLeast ?? 0, most: atMost ?? Infinity, bounds: { atLeast, atMost } };
}

/** A count replaces the one before. Whoever writes one bound after the other means both to hold. */
export function refuseDroppedBound(earlier: Range, { bounds }: Range, who: string): void {
  if (!bounds || earlier.least === earlier.most) return;
  const dropsLower = bounds.atLeast === undefined && !isMetByNoCalls(earlier);
  const dropsUpper = bounds.atMost === undefined && hasUpperBound(earlier);
  if (!dropsLower && !dropsUpper) return;
  throw new UsageError(
    `${who} is predicted to have ${describeRange(earlier)}, and a later count would replace that. ` +
      'Give both bounds at once, as { atLeast, atMost }.',
  );
}
