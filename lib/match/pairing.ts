import { OwnMap, OwnSet } from '../values/built-ins.ts';
import { isObject } from '../values/type-guards.ts';
import { unpatched } from '../values/unpatched.ts';
import type { Report } from '../values/verdict.ts';
import { both, differs, isSettled, type Fit } from './walk.ts';

export type Collection = ReadonlyMap<unknown, unknown>;

/** The result of comparing one expected key with one candidate. */
type Trial = [fit: Fit, bonus: number];

/** A search asks for each trial by yielding two keys. That keeps it off the stack of a deep walk. */
type Search<Result> = Generator<[key: unknown, candidate: unknown, report?: Report], Result, Trial>;

/**
 * Gives each key of a Map or Set a partner of its own in another. First come, first served is not
 * enough: a vague token may take the only key that a precise one accepts.
 */
export function* pairUp(
  expected: Collection,
  actual: Collection,
  isMap: boolean,
  report?: Report,
): Search<Trial> {
  const wanted = unpatched(expected);
  const found = unpatched(actual);
  const spare = new OwnSet(found.keys());
  /** For each actual key that has a partner: that partner, and the bonus of their trial. */
  const taken = new OwnMap<unknown, [key: unknown, bonus: number]>();
  /** The failed trial that says most about the key that is being placed. */
  let clue: { key: unknown; candidate: unknown; fit: Fit } | undefined;

  /** Finds a partner for `key`, and moves other keys to new partners if it must. */
  function* place(key: unknown, visited: Set<unknown>): Search<boolean> {
    // A key tries itself first, and a primitive has no other partner. Spare keys come before taken ones.
    const itself = found.has(key) ? [key] : [];
    for (const candidates of isObject(key) ? [itself, spare, taken.keys()] : [itself]) {
      for (const candidate of candidates) {
        if (visited.has(candidate)) continue;
        const [fit, bonus] = yield [key, candidate];
        if (fit === 'equal') {
          visited.add(candidate);
          if (spare.delete(candidate) || (yield* place(taken.get(candidate)![0], visited))) {
            taken.set(candidate, [key, bonus]);
            return true;
          }
        } else {
          // A doubt says most. A plain difference says something only under the very same key.
          const saysMore = fit === 'differs' ? key === candidate && !clue : clue?.fit !== 'unknown';
          if (saysMore) clue = { key, candidate, fit };
        }
      }
    }
    return false;
  }

  function* refuse(key: unknown): Search<Fit> {
    if (!clue) {
      return differs(report, expected, actual, 'missing', isMap ? [key, wanted.get(key)] : key);
    }
    if (report) yield [clue.key, clue.candidate, report];
    return clue.fit;
  }

  let fit: Fit = 'equal';
  for (const key of wanted.keys()) {
    // The commonest case needs no search: a primitive in a Set, whose twin is still spare.
    if (!isMap && !isObject(key) && spare.delete(key)) continue;
    clue = undefined;
    if (!(yield* place(key, new OwnSet()))) fit = both(fit, yield* refuse(key));
    if (isSettled(fit, report)) break;
  }
  const extras = found.size > wanted.size ? spare : [];
  for (const key of extras) {
    if (report?.hasRoom) report.add(undefined, isMap ? [key, found.get(key)] : key, 'extra');
  }
  return [fit, [...taken.values()].reduce((sum, [, bonus]) => sum + bonus, 0)];
}
