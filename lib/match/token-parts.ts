// How tokens that are made of parts combine the verdicts of those parts.
import { isObject, subjectOf } from '../values/brand.ts';
import { kindOf } from '../values/kinds.ts';
import { keysOf, type Bag } from '../values/properties.ts';
import { isBroken, isScore, type Verdict } from '../values/token.ts';
import { match } from './compare.ts';

type Entry = [key: unknown, value: unknown];

/** The highest score. Where there is none, a part that threw is passed on, as it proves nothing. */
export function best<T>(parts: Iterable<T>, judge: (part: T) => Verdict): Verdict | false {
  let top: number | undefined;
  let broken: Verdict | undefined;
  for (const part of parts) {
    const verdict = judge(part);
    if (isScore(verdict)) top = Math.max(top ?? 0, verdict);
    else if (isBroken(verdict)) broken ??= verdict;
  }
  return top ?? broken ?? false;
}

/** Combines the scores, if there is a part and every part accepts. */
export function every<T>(
  parts: Iterable<T>,
  judge: (part: T) => Verdict,
  combine: (scores: number[]) => number,
): Verdict | false {
  const scores: number[] = [];
  for (const part of parts) {
    const verdict = judge(part);
    if (!isScore(verdict)) return isBroken(verdict) && verdict;
    scores.push(verdict);
  }
  return scores.length > 0 && combine(scores);
}

/** Gives `score` if every option refuses `value` without throwing. */
export function negate(score: number, options: unknown[], value: unknown): Verdict | false {
  const verdict = best(options, (option) => match(option, value));
  return verdict === false ? score : isBroken(verdict) && verdict;
}

export function scoreEntries(
  key: unknown,
  item: unknown,
  entries: Iterable<Entry>,
): Verdict | false {
  return best(entries, ([foundKey, foundItem]) => {
    const keyScore = match(key, foundKey);
    if (!isScore(keyScore)) return keyScore;
    const itemScore = match(item, foundItem);
    return isScore(itemScore) ? Math.min(8, Math.floor((keyScore + itemScore) / 2)) : itemScore;
  });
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
