// How many calls a prediction allows. All that is asked of a count is answered here.
import { plural } from '../values/print.ts';

/** Both bounds are inclusive. */
export interface Range {
  readonly least: number;
  /** It is `Infinity` where any further call is allowed. */
  readonly most: number;
  /** The bounds that the user wrote, unless the count was a plain number. */
  readonly bounds?: Bounds;
}

export interface Bounds {
  readonly atLeast?: number | undefined;
  readonly atMost?: number | undefined;
}

export const AT_LEAST_ONE: Range = { least: 1, most: Infinity };
export const NEVER: Range = exactly(0);
export const ONCE: Range = exactly(1);

export function exactly(times: number): Range {
  return { least: times, most: times };
}

export function isWithin({ least, most }: Range, calls: number): boolean {
  return calls >= least && calls <= most;
}

/** Whether a call can be one too many. Only then could a call that was not seen undo a pass. */
export function hasUpperBound({ most }: Range): boolean {
  return most < Infinity;
}

/** Whether a log with no calls meets the range. Such a check is the easiest to fool. */
export function isMetByNoCalls({ least }: Range): boolean {
  return least === 0;
}

/** Whether the range is there to rule calls out, as "never" and `atMost` are. Any blind spot refuses it. */
export function rulesOutCalls(range: Range): boolean {
  return forbidsCalls(range) || (!!range.bounds && hasUpperBound(range));
}

export function forbidsCalls({ most }: Range): boolean {
  return most === 0;
}

/** Returns the range as a message has it, as in `exactly 2 calls`. */
export function describeRange(range: Range): string {
  const { least, most } = range;
  if (forbidsCalls(range)) return 'no calls';
  if (!hasUpperBound(range)) return `at least ${plural(least, 'call')}`;
  if (least === most) return `exactly ${plural(most, 'call')}`;
  return `${least ? `from ${least} to` : 'at most'} ${plural(most, 'call')}`;
}
