import { enclosingTests, type PatchRecord } from '../checks/registry.ts';
import { isDouble } from './fakes.ts';
import { isConcurrent, patchesAt, undo } from './layers.ts';
import { isPropertyKey, placeOf, type Place } from './place.ts';

/**
 * Undoes the present test's patches, or all of them outside a test. Given a double, it undoes the
 * patch that holds it. Given an object and a key, it undoes the newest patch of that name.
 *
 * @example
 * ```ts
 * import { patch, unpatch } from 'foresay/patch';
 *
 * patch(Math, 'random', () => 0.5);
 * unpatch(Math, 'random');
 * assert.notEqual(Math.random(), 0.5);
 * ```
 */
export function unpatch(object: object, key: PropertyKey): void;
export function unpatch(double: object): void;
// A hook's type is checked against the last signature.
export function unpatch(): void;
export function unpatch(): void {
  // It declares no parameters, since a runner reads those of a hook.
  const { 0: object, 1: key } = arguments;
  const failure = undo(choiceFor(object, key));
  if (failure) throw failure;
}

type Choice = (patch: PatchRecord) => boolean;

function choiceFor(object: object, key: unknown): Choice {
  // In `doubles.forEach(unpatch)`, the second argument is an index.
  if (isDouble(object) && (!isPropertyKey(key) || typeof key === 'number')) return holding(object);
  return isPropertyKey(key) ? newestAt(placeOf(Object(object), key)) : ofPresentTest();
}

/** Chooses the patch that holds a double. A concurrent test that shares the double keeps its own. */
function holding(double: object): Choice {
  const tests = enclosingTests();
  return (made) => made.value === double && !(tests?.length && isConcurrent(made, tests));
}

/** Chooses the newest patch of a name. If that is a concurrent test's, it chooses this test's own. */
function newestAt(place: Place): Choice {
  const tests = enclosingTests() ?? [];
  const patches = patchesAt(place);
  const newest = patches.at(-1);
  const isTheirs = newest && isConcurrent(newest, tests);
  const chosen = isTheirs ? patches.findLast(({ test }) => test && test === tests[0]) : newest;
  return (made) => made === chosen;
}

/** Chooses the present test's patches. Outside a test, it chooses all but those of running tests. */
function ofPresentTest(): Choice {
  const tests = enclosingTests();
  if (!tests) return () => false;
  return (made) => (tests[0] ? made.test === tests[0] : !isConcurrent(made, tests));
}
