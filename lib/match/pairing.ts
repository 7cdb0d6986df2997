import { isObject } from '../values/brand.ts';
import { isBroken, isScore, type Difference, type Verdict } from '../values/token.ts';

export type Collection = ReadonlyMap<unknown, unknown>;

/** Asks for verdicts by yielding pairs of keys, which keeps it off the stack of a deep walk. */
type Search<Result> = Generator<[key: unknown, candidate: unknown], Result, Verdict>;

/**
 * Gives each key of a Map or Set a partner of its own in another, and sums their verdicts. First
 * come, first served is not enough: a vague token may take the only key that a precise one accepts.
 */
export function* pairUp(expected: Collection, actual: Collection, isMap: boolean): Search<Verdict> {
  const spare = new Set(actual.keys());
  const taken = new Map<unknown, [key: unknown, verdict: number]>();
  let telling: Difference | undefined;

  function* place(key: unknown, visited: Set<unknown>): Search<boolean> {
    // A primitive has one possible partner. An object tries the spare keys first.
    for (const candidates of isObject(key)
      ? [spare, taken.keys()]
      : [actual.has(key) ? [key] : []]) {
      for (const candidate of candidates) {
        if (visited.has(candidate)) continue;
        const verdict = yield [key, candidate];
        if (isScore(verdict)) {
          visited.add(candidate);
          if (spare.delete(candidate) || (yield* place(taken.get(candidate)![0], visited))) {
            taken.set(candidate, [key, verdict]);
            return true;
          }
        } else if (isBroken(verdict) || key === candidate) {
          telling = verdict;
        }
      }
    }
    return false;
  }

  for (const key of expected.keys()) {
    // The commonest case needs no search: a primitive in a Set, whose twin is still spare.
    if (!isMap && !isObject(key) && spare.delete(key)) continue;
    telling = undefined;
    if (yield* place(key, new Set())) continue;
    const detail = isMap ? [key, expected.get(key)] : key;
    return telling ?? { expected, actual, reason: 'missing', detail };
  }
  return [...taken.values()].reduce((sum, [, verdict]) => sum + verdict, 0);
}
