// How tokens that are made of parts combine the verdicts of those parts.
import { entriesOf } from '../values/collections.ts';
import type { Entry } from '../values/hidden-state.ts';
import { kindOf } from '../values/kinds.ts';
import { isScore, Report, type Refusal, type Verdict } from '../values/verdict.ts';
import { match } from './compare.ts';

type Judge<T> = (part: T, report?: Report) => Verdict;

/** The highest score. Where there is none, a refusal that proves nothing is passed on. */
export function best<T>(parts: Iterable<T>, judge: Judge<T>, report?: Report): Verdict {
  let top: number | undefined;
  let doubt: [T, Refusal] | undefined;
  for (const part of parts) {
    const verdict = judge(part);
    if (isScore(verdict)) top = Math.max(top ?? 0, verdict);
    else if (verdict !== 'differs' && doubt?.[1] !== 'unknown') doubt = [part, verdict];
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
  let doubt: [T] | undefined;
  for (const part of parts) {
    const verdict = judge(part);
    if (isScore(verdict)) scores.push(verdict);
    else if (verdict === 'unknown') doubt ??= [part];
    else return verdict === 'differs' || !report ? verdict : judge(part, report);
  }
  if (doubt) return report ? judge(doubt[0], report) : 'unknown';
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
  value: unknown,
  report?: Report,
  keyless?: boolean,
): Verdict {
  const wanted = typeof key === 'string' && kindOf(value) === 'Headers' ? key.toLowerCase() : key;
  const judge: Judge<Entry> = ([foundKey, foundItem], inner) => {
    const keyScore = match(wanted, foundKey, inner);
    if (keyScore === 'differs' || keyScore === 'threw') return keyScore;
    const itemScore = match(item, foundItem, inner);
    if (!isScore(itemScore)) return itemScore;
    return isScore(keyScore) ? Math.min(8, Math.floor((keyScore + itemScore) / 2)) : keyScore;
  };
  return best(entriesOf(value, keyless), judge, report);
}
