// How the Proxy of an object double appears to printers, deep equality and copying.
import { IDENTITY } from '../values/brand.ts';
import { doublePrototypes } from '../values/classes.ts';
import { dataAt, type Bag } from '../values/properties.ts';

/** Printers go around a Proxy's traps to its target, so that holds none of the class. */
export function newTarget(name: string): Bag {
  const target: Bag = {};
  target[IDENTITY] = Symbol(name);
  return target;
}

/**
 * The prototype that a double reports: an heir of the real one, which passes reads to the double.
 * A library that copies plain data then leaves the double alone, and any other copy still reaches it.
 */
export function forwarder(prototype: object, userValue: object, target: object): object {
  const childPrototype = new Proxy(Object.create(prototype), {
    // The target of a frozen double inherits from here too, and its printer must run nothing.
    get: (_, key, receiver) =>
      receiver !== target
        ? (userValue as Bag)[key]
        : key === 'constructor'
          ? dataAt(prototype, key)
          : (Object.prototype as Bag)[key],
    set: (_, key, value, receiver) => Reflect.set({ __proto__: null }, key, value, receiver),
  });
  doublePrototypes.add(childPrototype);
  return childPrototype;
}

/** A frozen Proxy must have its target's prototype, so the class's getters are masked from printers. */
export function lock(target: object, prototype: object | null): boolean {
  let type = doublePrototypes.has(prototype!) && Object.getPrototypeOf(prototype);
  for (; type && Object.getPrototypeOf(type); type = Object.getPrototypeOf(type)) {
    for (const key of Reflect.ownKeys(type)) {
      if (key !== 'constructor') Object.defineProperty(prototype, key, { configurable: true });
    }
  }
  Object.setPrototypeOf(target, prototype);
  return Reflect.preventExtensions(target);
}
