// Reads and writes one name of a real object, and runs none of its accessors.
import { registry } from '../checks/registry.ts';
import type { Bag, Key } from '../values/properties.ts';
import { isEnvironment, updateNamedImports } from './node-modules.ts';

// These are taken now, since a test may patch any of them.
const { defineProperty, deleteProperty, getOwnPropertyDescriptor, set } = Reflect;
export const { is } = Object;

export interface Place {
  readonly object: Bag;
  readonly key: Key;
  /** Whether it is a variable of the environment. Only an assignment sets one in every runtime. */
  readonly isVariable: boolean;
}

/** An own property, or `undefined` for none. */
export type Content = PropertyDescriptor | undefined;

export function placeOf(object: object, key: PropertyKey): Place {
  return {
    object: (registry.patchableFor?.(object) ?? object) as Bag,
    key: typeof key === 'number' ? `${key}` : key,
    isVariable: isEnvironment(object),
  };
}

export function read({ object, key, isVariable }: Place): Content {
  if (!isVariable) return getOwnPropertyDescriptor(object, key);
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

function put({ object, key, isVariable }: Place, content: Content): boolean {
  if (!content) return deleteProperty(object, key);
  return isVariable ? set(object, key, content.value) : defineProperty(object, key, content);
}

/** Returns the content that gives a place this value. */
export function contentFor(place: Place, value: unknown): Content {
  if (place.isVariable) return value === undefined ? undefined : { value: String(value) };
  const own = read(place);
  if (own && !own.configurable) return { value };
  // An inherited name must not show among the object's own keys.
  const enumerable = own ? !!own.enumerable : !(place.key in place.object);
  return { value, enumerable, writable: true, configurable: true };
}

export function isSame(a: Content, b: Content): boolean {
  return !a === !b && is(a?.value, b?.value) && a?.get === b?.get;
}
