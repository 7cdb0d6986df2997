/**
 * Replaces a member of a real object for a while. Under a runner's entry, a test's patches are
 * undone after its clean-up.
 *
 * @module
 */
import { UsageError } from '../../mod.ts';
import { enclosingTests, registry, type PatchRecord } from '../checks/registry.ts';
import { isObject } from '../values/brand.ts';
import { addPatch, isConcurrent, patchesAt, undo, undoGhosts } from './layers.ts';
import { placeOf, type Place } from './place.ts';
import { refusalOf, refusalOfOptions, whyNotTaken } from './refusals.ts';

export interface PatchOptions {
  /** Allows a name that the object lacks, or that its type does not declare. */
  add?: boolean;
}

type Defined<T> = Exclude<T, undefined>;

/** What a name may be given: any value, unless the object's type declares the name. */
type Fitting<T, K> = K extends keyof T ? T[K] | undefined : unknown;

const { captureStackTrace } = Error as { captureStackTrace?(error: Error, from: unknown): void };

/**
 * Puts `value` in place of `object[key]`, and returns `value`.
 *
 * @example
 * ```ts
 * import { patch, unpatch } from 'foresay/patch';
 *
 * const warn = patch(console, 'warn', stubFn());
 * console.warn('Low on tea');
 * on(warn)('Low on tea').shouldHaveBeenCalled();
 * unpatch();
 * ```
 */
export function patch<T extends object, K extends keyof T>(
  object: T,
  key: K,
  value: Defined<T[K]>,
  options?: PatchOptions,
): Defined<T[K]>;
export function patch<T extends object, K extends keyof T>(
  object: T,
  key: K,
  value: T[K] | undefined,
  options?: PatchOptions,
): T[K] | undefined;
export function patch<T extends object, K extends PropertyKey, V extends Fitting<T, K>>(
  object: T,
  key: K,
  value: V,
  options: { add: true },
): V;
export function patch(
  object: object,
  key: PropertyKey,
  value: unknown,
  options?: PatchOptions,
): unknown {
  function refuse(reason: string): never {
    const error = new UsageError(`Cannot patch ${String(key)}: ${reason}.`);
    captureStackTrace?.(error, patch);
    throw error;
  }

  if (!isObject(object) || !isKey(key) || arguments.length < 3) {
    refuse('patch needs an object, a key and a value, such as stubFn() or spy(real)');
  }
  undoGhosts();
  const place = placeOf(object, key);
  const tests = enclosingTests();
  const refusal =
    refusalOfOptions(options, ['add']) ?? refusalOf(place, value, !!options?.add, tests);
  if (refusal) refuse(refusal);
  if (!addPatch(place, value, tests![0])) refuse(whyNotTaken(place));

  for (const { methodOf } of registry.copies) methodOf(value)?.nameByDefault?.(String(key));
  return value;
}

/**
 * Undoes the present test's patches, or all of them outside a test. Given an object and a key, it
 * undoes the newest patch of that name.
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
// A hook's type is checked against the last signature.
export function unpatch(): void;
export function unpatch(): void {
  // It declares no parameters, since a runner reads those of a hook.
  const { 0: object, 1: key } = arguments;
  const failure = undo(isKey(key) ? newestAt(placeOf(Object(object), key)) : ofPresentTest());
  if (failure) throw failure;
}

type Choice = (patch: PatchRecord) => boolean;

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

function isKey(key: unknown): key is PropertyKey {
  return typeof key === 'string' || typeof key === 'number' || typeof key === 'symbol';
}
