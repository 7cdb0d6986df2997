import { UsageError } from '../values/errors.ts';
import { isRevoked, MAX_DEPTH } from '../values/kinds.ts';
import { Trie } from '../values/trie.ts';
import { isObject } from '../values/type-guards.ts';
import type { Difference, Doubt, Mismatch, Report } from '../values/verdict.ts';

/** What a walk says of one pair of values. */
export type Fit = 'equal' | Mismatch;

/** A pair that took fewer steps than this is cheaper to compare again than to remember. */
const WORTH_REMEMBERING = 200;

/** The depth is shared by all walks, since a token starts a walk inside another. */
let depth = 0;

export function isSameValue(a: unknown, b: unknown): boolean {
  return a === b || (a !== a && b !== b);
}

export function differs(
  report: Report | undefined,
  expected: unknown,
  actual: unknown,
  reason?: Difference['reason'],
  detail?: unknown,
): 'differs' {
  report?.add(expected, actual, reason, detail);
  return 'differs';
}

export function cannotTell(
  report: Report | undefined,
  expected: unknown,
  actual: unknown,
  doubt: Doubt,
  detail?: unknown,
): 'unknown' {
  report?.forget();
  report?.add(expected, actual, doubt, detail);
  return 'unknown';
}

/** Turns an error from a predicate, or from reading a value, into a verdict. Misuse is thrown on. */
export function verdictForThrow(
  error: unknown,
  report: Report | undefined,
  expected: unknown,
  actual: unknown,
  isPredicate?: boolean,
): Mismatch {
  if (error instanceof UsageError) throw error;
  const threw = isPredicate && !isRevoked(actual);
  report?.add(expected, actual, threw ? 'threw' : 'unreadable', error);
  return threw ? 'threw' : 'unknown';
}

/** Combines the fit of a value's parts so far with that of one more part. */
export function both(fit: Fit, next: Fit): Fit {
  return next !== 'equal' && mayBeEqual(fit) ? next : fit;
}

/** Whether there is nothing to gain from comparing the remaining parts. */
export function isSettled(fit: Fit, report: Report | undefined): boolean {
  return !mayBeEqual(fit) && !report?.hasRoom;
}

/** Whether no part has yet proved that the whole differs. */
function mayBeEqual(fit: Fit): boolean {
  return fit === 'equal' || fit === 'unknown';
}

/** The bookkeeping of a deep comparison: cycles end, and shared references are compared once. */
export abstract class Walk {
  /** What the tokens met so far scored above `EXACT`, in sum. */
  bonus = 0;
  #steps = 0;
  /** The pairs that are being compared, as `expected, actual, isPartial` in a row. */
  readonly #open: unknown[] = [];
  #remembered: Trie<{ fit: Fit; bonus: number; report: Report | undefined }> | undefined;
  /** The pairs remembered as equal. That may rest on an open pair, and is undone if that one differs. */
  #assumedEqual: Trie<unknown>[] | undefined;

  /** Compares two values that are not the same one. */
  protected abstract compareDistinct(
    expected: object,
    actual: unknown,
    report?: Report,
    isPartial?: boolean,
  ): Fit;

  /** With `isPartial`, the expected value is the shape of an `Arg.partial`. */
  compare(expected: unknown, actual: unknown, report?: Report, isPartial: boolean = false): Fit {
    if (isSameValue(expected, actual)) return 'equal';
    if (!isObject(expected)) return differs(report, expected, actual);
    const open = this.#open;
    for (let at = 0; at < open.length; at += 3) {
      // A cycle ends because a pair counts as equal while it is open.
      const isOpen = open[at] === expected && open[at + 1] === actual && open[at + 2] === isPartial;
      if (isOpen) return 'equal';
    }
    const known = this.#remembered?.find(isPartial)?.find(expected)?.find(actual)?.value;
    // A difference that was found with no report must be found again, to be explained.
    if (known && (!report || known.report || known.fit === 'equal')) {
      this.bonus += known.bonus;
      return known.fit;
    }

    const { bonus } = this;
    const start = this.#steps++;
    const assumedBefore = this.#assumedEqual?.length ?? 0;
    let fit: Fit;
    open.push(expected, actual, isPartial);
    try {
      if (++depth > MAX_DEPTH) throw tooDeep();
      fit = this.compareDistinct(expected, actual, report, isPartial);
    } catch (error) {
      fit = verdictForThrow(error, report, expected, actual);
    } finally {
      depth--;
      open.pop();
      open.pop();
      open.pop();
    }

    if (fit !== 'equal') {
      this.bonus = bonus;
      for (const pair of this.#assumedEqual?.splice(assumedBefore) ?? []) pair.value = undefined;
    }
    // A bonus means that a token ran, and a predicate may be slow.
    const wasCostly = this.bonus !== bonus || this.#steps - start > WORTH_REMEMBERING;
    if (open.length && wasCostly) {
      const pair = (this.#remembered ??= new Trie()).step(isPartial).step(expected).step(actual);
      pair.value = { fit, bonus: this.bonus - bonus, report };
      if (fit === 'equal') (this.#assumedEqual ??= []).push(pair);
    }
    return fit;
  }

  /** Counts work that `compare` does not see, such as a long list of primitives. */
  protected countSteps(steps: number): void {
    this.#steps += steps;
  }
}

function tooDeep(): Error {
  return new UsageError(
    `Cannot compare values nested over ${MAX_DEPTH} levels deep. Use Arg.is or Arg.that.`,
  );
}
