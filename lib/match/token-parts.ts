// How tokens that are made of parts combine the verdicts of those parts.
import { isObject, subjectOf } from '../values/brand.ts';
import { kindOf } from '../values/kinds.ts';
import { keysOf, type Bag } from '../values/properties.ts';
import { isScore, Report, type Refusal, type Verdict } from '../values/verdict.ts';
import { match } from './compare.ts';

type Entry = [key: unknown, value: unknown];

type Judge<T> = (part: T, report?: Report) => Verdict;

/** The highest score. Where there is none, a refusal that proves nothing is passed on. */
export function best<T>(parts: Iterable<T>, judge: Judge<T>, report?: Report): Verdict {
  let top: number | undefined;
  let doubt: [T, Refusal] | undefined;
  for (const part of parts) {
    const verdict = judge(part);
    if (isScore(verdict)) top = Math.max(top ?? 0, verdict);
    else if (verdict !== 'differs') doubt ??= [part, verdict];
  }
  if (top !== undefined || !doubt) return top ?? 'differs';
  if (report) judge(doubt[0], report);
  return doubt[1];
}

/** Combines the scores, if there is a part and every part accepts. */
export function every<T>(
  parts: Iterable<T>,
  judge: Judge<T>,
  combine: (scores: number[]) => number,
  report?: Report,
): Verdict {
  const scores: number[] = [];
  for (const part of parts) {
    const verdict = judge(part);
    if (!isScore(verdict)) return verdict === 'differs' ? verdict : judge(part, report);
    scores.push(verdict);
  }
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
  return verdict === 'differs' ? score : isScore(verdict) ? 'differs' : verdict;
}

export function matchEntry(
  key: unknown,
  item: unknown,
  entries: Iterable<Entry>,
  report?: Report,
): Verdict {
  const judge: Judge<Entry> = ([foundKey, foundItem], inner) => {
    const keyScore = match(key, foundKey, inner);
    if (!isScore(keyScore)) return keyScore;
    const itemScore = match(item, foundItem, inner);
    return isScore(itemScore) ? Math.min(8, Math.floor((keyScore + itemScore) / 2)) : itemScore;
  };
  return best(entries, judge, report);
}

/** A Set has no keys, so it has entries only where `keyless` says that they are not asked for. */
export function entriesOf(value: unknown, keyless = false): Iterable<Entry> {
  if (!isObject(value) || subjectOf(value)) return [];
  const kind = kindOf(value);
  const isList = kind === 'Array' || (kind === 'View' && 'length' in value);
  if (isList || kind === 'Map' || (kind === 'Set' && keyless)) {
    return (value as Map<unknown, unknown>).entries();
  }
  return keysOf(value).map((key) => [key, (value as Bag)[key]]);
}
