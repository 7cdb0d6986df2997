// Reads the properties of any object without running its getters.
import { ownProperty, prototypeOf } from './built-ins.ts';
import { isFunction, isObject, isString } from './type-guards.ts';

export type Key = string | symbol;
export type Bag = Record<PropertyKey, unknown>;

/** Returns the descriptor of a property, be it the value's own or an inherited one. */
export function descriptorOf(
  value: object | null,
  key: PropertyKey,
): PropertyDescriptor | undefined {
  if (!value) return undefined;
  return ownProperty(value, key) ?? descriptorOf(prototypeOf(value), key);
}

/** Reads a data property. A getter reads `undefined`. */
export function dataAt(value: unknown, key: PropertyKey): unknown {
  return isObject(value) ? descriptorOf(value, key)?.value : undefined;
}

export function nameOf(fn: unknown): string {
  const name = dataAt(fn, 'name');
  return isString(name) ? name : '';
}

export function sourceOf(fn: unknown): string {
  return isFunction(fn) ? Function.prototype.toString.call(fn) : '';
}

export function isNative(fn: unknown): boolean {
  return /\[native code]\s*}\s*$/.test(sourceOf(fn));
}

export function isEnumerable(value: object, key: PropertyKey): boolean {
  return Object.prototype.propertyIsEnumerable.call(value, key);
}

export function hasSymbols(value: object): boolean {
  return Object.getOwnPropertySymbols(value).length > 0;
}

export function symbolsOf(value: object): symbol[] {
  return Object.getOwnPropertySymbols(value).filter((symbol) => isEnumerable(value, symbol));
}

/** Returns the own enumerable keys, symbols included. */
export function keysOf(value: object): Key[] {
  const keys: Key[] = Object.keys(value);
  return hasSymbols(value) ? [...keys, ...symbolsOf(value)] : keys;
}

/** Returns the items of an array, without its holes, of which it may have billions. */
export function itemsOf(array: readonly unknown[]): readonly unknown[] {
  return array.includes(undefined) ? Object.values(array) : array;
}

/** Counts an array's items and extra keys. `Object.keys` is the quicker only for a short array. */
function countEntries(array: readonly unknown[]): number {
  return (array.length < 5 ? Object.keys(array) : Object.values(array)).length;
}

/** Whether `value` is an array with no holes or extra keys, so that its indexes say all. */
export function isDense(value: object): value is unknown[] {
  return (
    Array.isArray(value) &&
    !value.includes(undefined) &&
    countEntries(value) === value.length &&
    !hasSymbols(value)
  );
}

/** Makes an ordinary data property, whatever was there. Returns false if a freeze forbids that. */
export function defineValue(target: Bag, key: Key, value: unknown): boolean {
  const isNew = typeof target === 'object' && Object.isExtensible(target) && !(key in target);
  if (isNew) {
    target[key] = value; // This is several times as fast as defining it.
    return true;
  }
  const ordinary = { value, writable: true, enumerable: true, configurable: true };
  // A sealed object still takes a new value, and a frozen one the value that it has.
  return (
    Reflect.defineProperty(target, key, ordinary) || Reflect.defineProperty(target, key, { value })
  );
}
