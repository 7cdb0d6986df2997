import { OwnSet } from '../values/built-ins.ts';
import { EXACT, isScore, Report, type Verdict } from '../values/verdict.ts';
import { match } from './compare.ts';
import { pairUp, type Collection } from './pairing.ts';

/** A longer array may be mostly holes, and is only said to differ. */
const LONGEST_EXPLAINED = 100_000;

/** Scores an array that has just these items. The score is between that of `containing` and an exact array's. */
export function matchInAnyOrder(items: unknown[], value: unknown, report?: Report): Verdict {
  if (!Array.isArray(value)) return 'differs';
  const isWorthExplaining = report && value.length <= LONGEST_EXPLAINED;
  if (value.length !== items.length && !isWorthExplaining) return 'differs';

  const ofBoxes = report && new Report();
  const search = pairUp(boxed(items), boxed(value), false, ofBoxes);
  let step = search.next();
  while (!step.done) {
    const [item, candidate, isToExplain] = step.value;
    const verdict = match(unboxed(item), unboxed(candidate), isToExplain && report);
    step = search.next(isScore(verdict) ? ['equal', Math.min(verdict, EXACT)] : [verdict, 0]);
  }
  for (const { reason, actual, detail } of ofBoxes?.found ?? []) {
    if (reason === 'missing') report!.add(items, value, reason, unboxed(detail));
    else report!.add(undefined, unboxed(actual), reason);
  }

  const [fit, sum] = step.value;
  if (value.length !== items.length) return 'differs';
  if (fit !== 'equal') return fit;
  return items.length ? 8 + sum / (items.length * EXACT) : 9;
}

/** Each item gets a box of its own, or the Set would take repeats for one. */
function boxed(items: readonly unknown[]): Collection {
  return new OwnSet(Array.from(items, (item) => [item])) as unknown as Collection;
}

function unboxed(box: unknown): unknown {
  return (box as [unknown])[0];
}
