/// <reference lib="esnext.disposable" preserve="true" />
import { stubFn } from '../../mod.ts';
import { registry, type Replacement } from '../checks/registry.ts';
import type { Options } from '../rules/options.ts';
import type { Advice, Behaviour, RulesOutline, Spec, WhileInferring } from '../terse/spec-types.ts';
import type { AnyFunction, UntypedFunction } from '../types/basics.ts';
import type { FunctionIn, MethodName } from '../types/signatures.ts';
import { keepFrame } from '../values/stack.ts';
import { isObject } from '../values/type-guards.ts';
import { withoutMockMembers } from './fakes.ts';
import { undoGhostsAt } from './layers.ts';
import { makePatch, type PatchOptions } from './patch.ts';
import { isPropertyKey, placeOf, type Place } from './place.ts';
import { absence, refuse } from './refusals.ts';
import { unpatch } from './unpatch.ts';

/** The function that `T` declares under `K`. Any function will do under another name. */
type FunctionAt<T, K> = K extends keyof T ? FunctionIn<T[K]> : UntypedFunction;

/** The compiler prints the unused type argument in an error, and so gives the advice. */
type SpecAt<T, K, _Advice = Advice<FunctionAt<T, K>>> =
  Behaviour<FunctionAt<T, K>, NoInfer<T>> | WhileInferring<T, RulesOutline<FunctionAt<T, K>>>;

/** The spec of a spied function may be about its static methods. */
type StaticSpec<F> = [keyof F] extends [never] ? never : Spec<F>;

/**
 * Puts a spy in place of the function `object[key]`, and returns it. A call that no rule answers
 * goes to the real function.
 *
 * @example
 * ```ts
 * import { spyOn, unpatch } from 'foresay/patch';
 *
 * const parse = spyOn(JSON, 'parse');
 * assert.equal(JSON.parse('3'), 3);
 * on(parse)('3').shouldHaveBeenCalled();
 * unpatch(parse);
 * ```
 */
export function spyOn<T extends object, K extends MethodName<T>>(
  object: T,
  key: K,
  spec?: SpecAt<T, K> | StaticSpec<FunctionAt<T, K>>,
  options?: Options,
): FunctionAt<T, K> & Disposable;
export function spyOn(
  object: object,
  key: PropertyKey,
  spec?: unknown,
  options?: unknown,
): unknown {
  return keepFrame(
    replaceAt(object, key, false, { kind: 'spyOn', spec, options, boundary: spyOn }),
  );
}

/**
 * Puts a function double in place of the function `object[key]`, and returns it. The real function
 * is never reached.
 *
 * @example
 * ```ts
 * import { stubOn, unpatch } from 'foresay/patch';
 *
 * const now = stubOn(Date, 'now', 1000);
 * assert.equal(Date.now(), 1000);
 * unpatch(now);
 * ```
 */
export function stubOn<T extends object, K extends PropertyKey>(
  object: T,
  key: K,
  spec: SpecAt<T, K> | undefined,
  options: Options & { add: true },
): FunctionAt<T, K> & Disposable;
export function stubOn<T extends object, K extends MethodName<T>>(
  object: T,
  key: K,
  spec?: SpecAt<T, K>,
  options?: Options & PatchOptions,
): FunctionAt<T, K> & Disposable;
export function stubOn(
  object: object,
  key: PropertyKey,
  spec?: unknown,
  given?: PatchOptions,
): unknown {
  const { add, ...others } = given ?? {};
  const options = 'add' in Object(given) ? others : given;
  return keepFrame(
    replaceAt(object, key, !!add, { kind: 'stubOn', spec, options, boundary: stubOn }),
  );
}

type Request = Pick<Replacement, 'kind' | 'spec' | 'options' | 'boundary'>;

// Of all the loaded copies, this is the one whose `on` and `verify` the user has beside this entry.
const sample: unknown = stubFn();
const core = registry.copies.find(({ methodOf }) => methodOf(sample))!;

function replaceAt(object: object, key: PropertyKey, mayAdd: boolean, request: Request): object {
  const { kind, boundary } = request;
  if (!isObject(object) || !isPropertyKey(key)) {
    refuse(boundary, key, `${kind} needs an object and the name of one of its functions`);
  }
  const place = placeOf(object, key);
  undoGhostsAt(place);
  const real = valueAt(place);
  if (typeof real !== 'function' && !(mayAdd && (real === undefined || real === null))) {
    refuse(boundary, key, whyNoFunction(place, real, kind));
  }
  return core.replace!({
    ...request,
    real: typeof real === 'function' ? withoutMockMembers(real as AnyFunction) : undefined,
    name: String(key),
    patch: (double) => makePatch(place, double, mayAdd, boundary),
    unpatch,
  });
}

const UNREADABLE = Symbol();

/** Reads a name, and so runs its getter. A prototype's getter may throw, since it has no instance. */
function valueAt({ object, key }: Place): unknown {
  try {
    return object[key];
  } catch {
    return UNREADABLE;
  }
}

function whyNoFunction(place: Place, value: unknown, kind: Request['kind']): string {
  const adding = kind === 'stubOn' ? 'pass { add: true }' : 'use stubOn with { add: true }';
  if (!(place.key in place.object)) return absence(place, `Correct it, or ${adding}`);
  const isEmpty = value === undefined || value === null;
  return `it holds no function. Write patch(object, key, value)${isEmpty ? `, or ${adding}` : ''}`;
}
