// Decides which undeclared names of a double are methods.
import { descriptorOf, type Key } from '../values/properties.ts';
import { isProbeByFastify, MOCK_MARKERS, PROBED_NAMES } from '../values/library-values.ts';

/** Whether libraries look for this name on objects that they know nothing about. */
export function isProbe(key: Key): boolean {
  return typeof key === 'symbol' || PROBED_NAMES.has(key);
}

/** Whether a name that nobody declared is a method. Otherwise it reads `undefined`. */
export function readsAsMethod(key: Key, prototype: object): boolean {
  if (isProbe(key) || key in Object.prototype) return false;
  if (prototype === Function.prototype && MOCK_MARKERS.includes(key)) return false;
  const ofClass = key in prototype ? descriptorOf(prototype, key) : undefined;
  if (ofClass ? !('value' in ofClass) : isProbeByFastify(key)) return false;
  const looksPrivate = /^(_|\$\$|@@)/.test(key as string);
  return !looksPrivate || typeof ofClass?.value === 'function';
}
