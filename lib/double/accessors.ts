// The accessors that the library itself puts on a double, and what lies behind them.
import { ownProperty } from '../values/built-ins.ts';

/** Returns the user's property that lies behind an accessor, if there is one. */
type Behind = () => PropertyDescriptor | undefined;

const behindGetters = new WeakMap<object, Behind>();

/** Returns the descriptor of an accessor that `storedAt` will see through. */
export function ourAccessor(
  get: () => unknown,
  set: (value: unknown) => void,
  behind: Behind = () => undefined,
): PropertyDescriptor {
  behindGetters.set(get, behind);
  return { get, set, enumerable: true, configurable: true };
}

export function isOurAccessor(property: PropertyDescriptor | undefined): boolean {
  return behindGetters.has(property?.get as object);
}

/** Returns the property that was declared or assigned under `key`. It runs no trap and no getter. */
export function storedAt(target: object, key: PropertyKey): PropertyDescriptor | undefined {
  const own = ownProperty(target, key);
  return isOurAccessor(own) ? behindGetters.get(own!.get!)!() : own;
}
