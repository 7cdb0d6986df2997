// How tokens that are made of parts combine the verdicts of those parts.
import { entriesOf } from '../values/collections.ts';
import type { Entry } from '../values/hidden-state.ts';
import { kindOf } from '../values/kinds.ts';
import type { Bag } from '../values/properties.ts';
import { ANY } from '../values/token.ts';
import { isFunction, isObject, isString } from '../values/type-guards.ts';
import { isScore, Report, type Mismatch, type Verdict } from '../values/verdict.ts';
import { match } from './compare.ts';
import { distanceOf } from './count-leaves.ts';
import { both, isSettled, type Fit } from './walk.ts';

type Judge<T> = (part: T, report?: Report) => Verdict;

/** Returns the highest score. If no part accepts, a doubt about any of them is the verdict. */
function best<T>(parts: Iterable<T>, judge: Judge<T>, report?: Report): Verdict {
  let top: number | undefined;
  let doubt: { part: T; verdict: Mismatch } | undefined;
  for (const part of parts) {
    const verdict = judge(part);
    if (isScore(verdict)) top = Math.max(top ?? 0, verdict);
    else if (verdict !== 'differs' && doubt?.verdict !== 'unknown') doubt = { part, verdict };
  }
  if (top !== undefined || !doubt) return top ?? 'differs';
  if (report) judge(doubt.part, report);
  return doubt.verdict;
}

/** Combines the scores, if there is a part and every part accepts. */
export function every<T>(
  parts: Iterable<T>,
  judge: Judge<T>,
  combine: (scores: number[]) => number,
  report?: Report,
): Verdict {
  const scores: number[] = [];
  let fit: Fit = 'equal';
  for (const part of parts) {
    const verdict = judge(part, report);
    if (isScore(verdict)) scores.push(verdict);
    else fit = both(fit, verdict);
    if (isSettled(fit, report)) break;
  }
  if (fit !== 'equal') return fit;
  return scores.length ? combine(scores) : 'differs';
}

export function matchAny(options: unknown[], value: unknown, report?: Report): Verdict {
  return best(options, (option, inner) => match(option, value, inner), report);
}

/** Gives `score` if every option certainly refuses `value`. */
export function matchNone(
  score: number,
  options: unknown[],
  value: unknown,
  report?: Report,
): Verdict {
  const verdict = matchAny(options, value, report);
  if (verdict === 'differs') return score;
  return isScore(verdict) ? 'differs' : verdict;
}

/** Scores the entry of `value` that best matches both `key` and `item`. */
export function matchEntry(
  key: unknown,
  item: unknown,
  value: unknown,
  report?: Report,
  ignoresKeys?: boolean,
): Verdict {
  const wanted = isString(key) && kindOf(value) === 'Headers' ? key.toLowerCase() : key;
  const judge: Judge<Entry> = ([foundKey, foundItem], inner) => {
    const keyScore = match(wanted, foundKey, inner);
    if (keyScore === 'differs' || keyScore === 'threw') return keyScore;
    const itemScore = match(item, foundItem, atEntry(inner, value, foundKey));
    if (!isScore(itemScore)) return itemScore;
    return isScore(keyScore) ? Math.min(8, Math.floor((keyScore + itemScore) / 2)) : keyScore;
  };
  const verdict = best(entriesOf(value, ignoresKeys), judge, report);
  // The report shows the closest entry that has the key. To a lone primitive, all are as close.
  const hasClosest = key !== ANY || isObject(item);
  if (report && verdict === 'differs' && hasClosest) {
    let closest: { entry: Entry; distance: number } | undefined;
    for (const entry of entriesOf(value, ignoresKeys)) {
      const trial = new Report();
      if (!isScore(match(wanted, entry[0]))) continue;
      match(item, entry[1], trial);
      const distance = distanceOf(trial.found);
      if (!closest || distance < closest.distance) closest = { entry, distance };
    }
    if (closest) judge(closest.entry, report);
  }
  return verdict;
}

/** Returns the report for one entry of a collection. A member of a Set has no place of its own. */
export function atEntry(
  report: Report | undefined,
  collection: unknown,
  key: unknown,
): Report | undefined {
  const kind = report && kindOf(collection);
  if (kind === 'Set') return report;
  const isMapLike = kind && isFunction((collection as Bag)['get']);
  return report?.at(isMapLike ? [key] : (key as PropertyKey));
}
