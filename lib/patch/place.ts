// Reads and writes one name of a real object. It runs no accessor, unless nothing else will do.
import { registry } from '../checks/registry.ts';
import type { Brand } from '../values/brand.ts';
import { isIdentical, ownProperty, OwnReflect } from '../values/built-ins.ts';
import { dataAt, descriptorOf, type Bag, type Key } from '../values/properties.ts';
import { isFunction, isObject } from '../values/type-guards.ts';
import { doubleOf } from './doubles.ts';
import { isEnvironment, updateNamedImports } from './node-modules.ts';

export interface Place {
  readonly object: Bag;
  readonly key: Key;
  /** Whether it is a variable of the environment, which holds a string or nothing. */
  readonly isVariable: boolean;
  /** Whether it is read and assigned, since its descriptor does not tell what it holds. */
  readonly isAssigned: boolean;
  /** Whether it was asked of a class's stub, which shows only the doubles among its real class's members. */
  readonly isBehindStub: boolean;
}

/** An own property, or `undefined` for none. */
export type Content = PropertyDescriptor | undefined;

export function isPropertyKey(key: unknown): key is PropertyKey {
  return typeof key === 'string' || typeof key === 'number' || typeof key === 'symbol';
}

export function placeOf(given: object, name: PropertyKey): Place {
  const object = patchableFormOf(given) as Bag;
  const key = typeof name === 'number' ? `${name}` : name;
  // Only an assignment sets a variable in every runtime.
  const isVariable = isEnvironment(given);
  const isAssigned = isVariable || hidesItsValue(object, key);
  const isBehindStub = behindDoubles(given, 'real') !== behindDoubles(given, 'original');
  return { object, key, isVariable, isAssigned, isBehindStub };
}

/** Returns the object that takes the patches which are asked of `given`. */
export function patchableFormOf(given: object): object {
  return registry.patchableFor?.(given) ?? behindDoubles(given, 'original');
}

/**
 * While a double is patched in as `Date`, a patch of `Date.now` goes on the real class, and the double
 * shows it. A spy has its class as `real`. Both a spy and a stub have it as `original`.
 */
function behindDoubles(object: object, field: 'real' | 'original'): object {
  const isPatchedIn =
    isFunction(object) && registry.patching!.patches.some(({ value }) => value === object);
  if (!isPatchedIn) return object;
  // A spy may lie over another double, even over one whose patch has been undone.
  const innermost = (outer: object): object => {
    const behind = (doubleOf(outer) as Brand | undefined)?.[field];
    return isObject(behind) ? innermost(behind) : outer;
  };
  return innermost(object);
}

function hidesItsValue(object: Bag, key: Key): boolean {
  const found = descriptorOf(object, key);
  // Fake timers put their own `performance` behind the setter.
  if (found?.get) return !!found.set && key === 'performance' && isIdentical(object, globalThis);
  // Prisma's Proxy makes up each method, and forgets how once the name has been written.
  return found?.value === undefined && key in object && typeof object[key] === 'function';
}

export function isSamePlace(a: Place, b: Place): boolean {
  return a.object === b.object && a.key === b.key;
}

export function read({ object, key, isAssigned }: Place): Content {
  if (!isAssigned) return ownProperty(object, key);
  return object[key] === undefined ? undefined : { value: object[key] };
}

/** Returns whether the place now has that content. */
export function write(place: Place, content: Content): boolean {
  try {
    if (!put(place, content)) return false;
  } catch {
    return false; // A Proxy may refuse by throwing.
  }
  updateNamedImports(place.object);
  return isSame(read(place), content);
}

function put({ object, key, isVariable, isAssigned }: Place, content: Content): boolean {
  if (isAssigned && (content || !isVariable)) return OwnReflect.set(object, key, content?.value);
  return content
    ? OwnReflect.defineProperty(object, key, content)
    : OwnReflect.deleteProperty(object, key);
}

/** Returns the value that a name reads after a patch with `value`. */
export function storedForm({ isVariable }: Place, value: unknown): unknown {
  return isVariable && value !== undefined ? String(value) : value;
}

/** Returns the content that gives a place this value. */
export function contentFor(place: Place, value: unknown): Content {
  const { object, key } = place;
  if (place.isAssigned)
    return value === undefined ? undefined : { value: storedForm(place, value) };
  const own = read(place);
  if (own && !own.configurable) return { value };
  // An inherited name must not show among the object's own keys.
  const enumerable = own ? !!own.enumerable : !(key in object);
  const form = isPrototypeAccessor(place) ? accessorFor(object, value) : { value, writable: true };
  return { ...form, enumerable, configurable: true };
}

function isPrototypeAccessor({ object, key }: Place): boolean {
  const isPrototype = dataAt(ownProperty(object, 'constructor')?.value, 'prototype') === object;
  return isPrototype && 'get' in (descriptorOf(object, key) ?? {});
}

/** Over plain data, a write would give the instance a property of its own, which outlives the patch. */
function accessorFor(prototype: object, value: unknown): PropertyDescriptor {
  const written = new WeakMap<object, unknown>([[prototype, value]]);
  return {
    get(): unknown {
      return written.get(written.has(this) ? this : prototype);
    },
    set(next: unknown): void {
      written.set(this, next);
    },
  };
}

export function isSame(a: Content, b: Content): boolean {
  return !a === !b && isIdentical(a?.value, b?.value) && a?.get === b?.get;
}
