import { enclosingTests, type PatchRecord } from '../checks/registry.ts';
import { isFromForEach } from '../values/arity.ts';
import { isIdentical } from '../values/built-ins.ts';
import { isFunction, isObject } from '../values/type-guards.ts';
import { isDouble } from './doubles.ts';
import type { Patch } from './ghosts.ts';
import { isConcurrent, isHeld, patchesAt, undo, wasEverInvolved } from './layers.ts';
import { isPropertyKey, patchableFormOf, placeOf, type Place } from './place.ts';

/**
 * Undoes the present test's patches, or all of them outside a test. Given a value, it undoes the
 * patch that holds it, or the patches that are on it. Given an object and a key, it undoes the newest patch of that name.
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
export function unpatch(value: object): void;
// A hook's type is checked against the last signature.
export function unpatch(): void;
export function unpatch(): void {
  // It declares no parameters, since a runner reads those of a hook.
  const failure = undo(choiceFor([...arguments]));
  if (failure) throw failure;
}

type Choice = (patch: PatchRecord) => boolean;

function choiceFor(args: unknown[]): Choice {
  const [first, key] = args;
  const isIndexOfDouble = isDouble(first) && typeof key === 'number';
  if (isPropertyKey(key) && !isIndexOfDouble && !isFromForEach(args)) {
    return newestAt(placeOf(Object(first), key));
  }
  return isFromHook(first) ? ofPresentTest() : involving(first);
}

/** Whether the argument is what a runner gives a hook, as in `afterEach(unpatch)`, and names no patch. */
function isFromHook(given: unknown): boolean {
  if (given === null) return !isHeld(null);
  if (!isObject(given) || isDouble(given)) return given === undefined;
  // The contexts of Vitest and node:test are known by a member, since a test may have patched one.
  if ('task' in given && 'onTestFinished' in given) return true;
  if ('diagnostic' in given && 'runOnly' in given) return true;
  return !isFunction(given) && !wasEverInvolved(given);
}

/** Chooses the patches that hold a value or are on it. A concurrent test keeps its own. */
function involving(value: unknown): Choice {
  const tests = enclosingTests();
  const object = isObject(value) && !isDouble(value) && patchableFormOf(value);
  return (made) => {
    const isMeant = isIdentical(made.value, value) || (made as Patch).place.object === object;
    return isMeant && !(tests?.length && isConcurrent(made, tests));
  };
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
