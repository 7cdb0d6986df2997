import { isObject } from '../values/brand.ts';
import { Report } from '../values/verdict.ts';
import { both, differs, isSettled, type Fit } from './walk.ts';

export type Collection = ReadonlyMap<unknown, unknown>;

type Trial = [fit: Fit, bonus: number];

/** Asks for trials by yielding pairs of keys, which keeps it off the stack of a deep walk. */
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
  const spare = new Set(actual.keys());
  const taken = new Map<unknown, [key: unknown, bonus: number]>();
  /** The failed trial that says most about the key in hand. */
  let bestClue: [key: unknown, candidate: unknown, fit: Fit] | undefined;

  function* place(key: unknown, visited: Set<unknown>): Search<boolean> {
    // A key tries itself first, and a primitive has no other partner. Spare keys come before taken ones.
    const itself = actual.has(key) ? [key] : [];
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
        } else if (
          fit === 'differs' ? key === candidate && !bestClue : bestClue?.[2] !== 'unknown'
        ) {
          bestClue = [key, candidate, fit];
        }
      }
    }
    return false;
  }

  function* refuse(key: unknown): Search<Fit> {
    if (!bestClue)
      return differs(report, expected, actual, 'missing', isMap ? [key, expected.get(key)] : key);
    if (report) yield [bestClue[0], bestClue[1], report];
    return bestClue[2];
  }

  let fit: Fit = 'equal';
  for (const key of expected.keys()) {
    // The commonest case needs no search: a primitive in a Set, whose twin is still spare.
    if (!isMap && !isObject(key) && spare.delete(key)) continue;
    bestClue = undefined;
    if (!(yield* place(key, new Set()))) fit = both(fit, yield* refuse(key));
    if (isSettled(fit, report)) break;
  }
  for (const key of report && actual.size > expected.size ? spare : []) {
    if (report!.hasRoom) report!.add(undefined, isMap ? [key, actual.get(key)] : key, 'extra');
  }
  return [fit, [...taken.values()].reduce((sum, [, bonus]) => sum + bonus, 0)];
}
