import { enclosingTests } from '../checks/registry.ts';
import type { AnyFunction } from '../types/basics.ts';
import { isObject } from '../values/type-guards.ts';
import { doubleOf } from './doubles.ts';
import { addPatch, undoGhostsAt } from './layers.ts';
import { isPropertyKey, placeOf, type Place } from './place.ts';
import { refusalOf, refusalOfOptions, refuse, whyNotTaken } from './refusals.ts';

export interface PatchOptions {
  /** Allows a name that the object lacks, or that its type does not declare. */
  add?: boolean;
}

type Defined<T> = Exclude<T, undefined>;

/** A function that was put in place is not `null`, so `on` takes it. */
type Patched<M> = [Extract<M, AnyFunction>] extends [never] ? Defined<M> : NonNullable<M>;

/** What a name may be given: any value, unless the object's type declares the name. */
type Fitting<T, K> = K extends keyof T ? T[K] | undefined : unknown;

/**
 * Puts `value` in place of `object[key]`, and returns `value`.
 *
 * @example
 * ```ts
 * import { patch, unpatch } from 'foresay/patch';
 *
 * patch(process.env, 'CI', '1');
 * assert.equal(process.env['CI'], '1');
 * unpatch();
 * ```
 */
export function patch<T extends object, K extends keyof T>(
  object: T,
  key: K,
  value: NonNullable<T[K]>,
  options?: PatchOptions,
): Patched<T[K]>;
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
  if (!isObject(object) || !isPropertyKey(key) || arguments.length < 3) {
    refuse(patch, key, 'patch needs an object, a key and a value, such as stubFn() or spy(real)');
  }
  const refusal = refusalOfOptions(options);
  if (refusal) refuse(patch, key, refusal);
  const place = placeOf(object, key);
  undoGhostsAt(place);
  makePatch(place, value, !!options?.add, patch);

  doubleOf(value)?.nameByDefault?.(String(key));
  return value;
}

/** Makes a patch, or refuses it. `boundary` is the function that the user called. */
export function makePatch(place: Place, value: unknown, mayAdd: boolean, boundary: unknown): void {
  const tests = enclosingTests();
  const refusal = refusalOf(place, value, mayAdd, tests);
  if (refusal) refuse(boundary, place.key, refusal);
  if (!addPatch(place, value, tests![0])) refuse(boundary, place.key, whyNotTaken(place));
}
